# promtool test rules alerts_test.yaml
rule_files: [alerts.yaml]
tests:
  - name: a healthy service raises nothing
    interval: 1m
    input_series:
      - {series: 'up{job="alphacut",instance="a"}', values: 1x30}
      - {series: 'up{job="alphacut",instance="b"}', values: 0x30}
      - {series: 'alphacut_solver_panics_total{model="sharing"}', values: 3x30}
      - {series: 'alphacut_http_requests_total{route="/v1/evaluate",code="200"}', values: 0+100x30}
      - {series: 'alphacut_http_requests_total{route="/v1/evaluate",code="429"}', values: 0+1x30}
      - {series: 'alphacut_http_requests_total{route="/v1/evaluate",code="504"}', values: 0+1x30}
      - {series: 'alphacut_queue_wait_seconds_bucket{le="5"}', values: 0+99x30}
      - {series: 'alphacut_queue_wait_seconds_bucket{le="10"}', values: 0+100x30}
      - {series: 'alphacut_queue_wait_seconds_bucket{le="+Inf"}', values: 0+100x30}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 25m, exp_samples: []}
  - name: each alert fires
    interval: 1m
    input_series:
      - {series: 'up{job="alphacut",instance="a"}', values: 0x30}
      - {series: 'alphacut_solver_panics_total{model="sharing"}', values: 0x20 1x10}
      - {series: 'alphacut_http_requests_total{route="/v1/evaluate",code="200"}', values: 0+80x30}
      - {series: 'alphacut_http_requests_total{route="/v1/evaluate",code="429"}', values: 0+10x30}
      - {series: 'alphacut_http_requests_total{route="/v1/evaluate",code="504"}', values: 0+10x30}
      - {series: 'alphacut_http_requests_total{route="/healthz",code="200"}', values: 0+9000x30}
      - {series: 'alphacut_queue_wait_seconds_bucket{le="5"}', values: 0+50x30}
      - {series: 'alphacut_queue_wait_seconds_bucket{le="10"}', values: 0+100x30}
      - {series: 'alphacut_queue_wait_seconds_bucket{le="+Inf"}', values: 0+100x30}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 25m
        exp_samples:
          - {labels: '{alertname="AlphacutDown"}', value: 1}
          - {labels: '{alertname="AlphacutSolverPanics"}', value: 1}
          - {labels: '{alertname="AlphacutOverloaded"}', value: 1}
          - {labels: '{alertname="AlphacutFailing"}', value: 1}
          - {labels: '{alertname="AlphacutQueueSlow"}', value: 1}
