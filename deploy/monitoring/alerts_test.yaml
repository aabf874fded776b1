# promtool test rules alerts_test.yaml
rule_files: [alerts.yaml]
tests:
  - name: AlphacutDown fires when no replica is up
    interval: 1m
    input_series:
      - {series: 'up{job="alphacut",instance="a"}', values: 0x60}
    promql_expr_test:
      - expr: count(ALERTS{alertname="AlphacutDown",alertstate="firing"})
        eval_time: 50m
        exp_samples: [{labels: '{}', value: 1}]
  - name: AlphacutDown is silent when one is up
    interval: 1m
    input_series:
      - {series: 'up{job="alphacut",instance="a"}', values: 1x60}
    promql_expr_test:
      - expr: count(ALERTS{alertname="AlphacutDown",alertstate="firing"})
        eval_time: 50m
        exp_samples: []
  - name: AlphacutReplicaDown fires when one of two replicas is down
    interval: 1m
    input_series:
      - {series: 'up{job="alphacut",instance="a"}', values: 1x60}
      - {series: 'up{job="alphacut",instance="b"}', values: 0x60}
    promql_expr_test:
      - expr: count(ALERTS{alertname="AlphacutReplicaDown",alertstate="firing"})
        eval_time: 50m
        exp_samples: [{labels: '{}', value: 1}]
  - name: AlphacutReplicaDown is silent when one is down for three minutes
    interval: 1m
    input_series:
      - {series: 'up{job="alphacut",instance="a"}', values: 1x60}
      - {series: 'up{job="alphacut",instance="b"}', values: 1x47 0x2 1x9}
    promql_expr_test:
      - expr: count(ALERTS{alertname="AlphacutReplicaDown",alertstate="firing"})
        eval_time: 50m
        exp_samples: []
  - name: AlphacutRestarting fires when a replica restarts three times
    interval: 1m
    input_series:
      - {series: 'process_start_time_seconds{job="alphacut",instance="a"}', values: 1x30 2x5 3x5 4x17}
    promql_expr_test:
      - expr: count(ALERTS{alertname="AlphacutRestarting",alertstate="firing"})
        eval_time: 50m
        exp_samples: [{labels: '{}', value: 1}]
  - name: AlphacutRestarting is silent when it restarts once
    interval: 1m
    input_series:
      - {series: 'process_start_time_seconds{job="alphacut",instance="a"}', values: 1x40 2x19}
    promql_expr_test:
      - expr: count(ALERTS{alertname="AlphacutRestarting",alertstate="firing"})
        eval_time: 50m
        exp_samples: []
  - name: AlphacutSolverPanics fires when a solver panics
    interval: 1m
    input_series:
      - {series: 'alphacut_solver_panics_total{model="sharing"}', values: 0x45 1x14}
    promql_expr_test:
      - expr: count(ALERTS{alertname="AlphacutSolverPanics",alertstate="firing"})
        eval_time: 50m
        exp_samples: [{labels: '{}', value: 1}]
  - name: AlphacutSolverPanics is silent when the panics are long past
    interval: 1m
    input_series:
      - {series: 'alphacut_solver_panics_total{model="sharing"}', values: 3x60}
    promql_expr_test:
      - expr: count(ALERTS{alertname="AlphacutSolverPanics",alertstate="firing"})
        eval_time: 50m
        exp_samples: []
  - name: AlphacutOverloaded fires when many requests are refused
    interval: 1m
    input_series:
      - {series: 'alphacut_http_requests_total{route="/v1/evaluate",code="200"}', values: 0+80x60}
      - {series: 'alphacut_http_requests_total{route="/v1/evaluate",code="429"}', values: 0+10x60}
      - {series: 'alphacut_http_requests_total{route="/healthz",code="200"}', values: 0+9000x60}
    promql_expr_test:
      - expr: count(ALERTS{alertname="AlphacutOverloaded",alertstate="firing"})
        eval_time: 50m
        exp_samples: [{labels: '{}', value: 1}]
  - name: AlphacutOverloaded is silent when few are refused
    interval: 1m
    input_series:
      - {series: 'alphacut_http_requests_total{route="/v1/evaluate",code="200"}', values: 0+100x60}
      - {series: 'alphacut_http_requests_total{route="/v1/evaluate",code="429"}', values: 0+1x60}
    promql_expr_test:
      - expr: count(ALERTS{alertname="AlphacutOverloaded",alertstate="firing"})
        eval_time: 50m
        exp_samples: []
  - name: AlphacutFailing fires when many requests time out
    interval: 1m
    input_series:
      - {series: 'alphacut_http_requests_total{route="/v1/evaluate",code="200"}', values: 0+80x60}
      - {series: 'alphacut_http_requests_total{route="/v1/evaluate",code="504"}', values: 0+10x60}
      - {series: 'alphacut_http_requests_total{route="/healthz",code="200"}', values: 0+9000x60}
    promql_expr_test:
      - expr: count(ALERTS{alertname="AlphacutFailing",alertstate="firing"})
        eval_time: 50m
        exp_samples: [{labels: '{}', value: 1}]
  - name: AlphacutFailing is silent when few time out
    interval: 1m
    input_series:
      - {series: 'alphacut_http_requests_total{route="/v1/evaluate",code="200"}', values: 0+100x60}
      - {series: 'alphacut_http_requests_total{route="/v1/evaluate",code="504"}', values: 0+1x60}
    promql_expr_test:
      - expr: count(ALERTS{alertname="AlphacutFailing",alertstate="firing"})
        eval_time: 50m
        exp_samples: []
  - name: AlphacutCallersLeaving fires when a gateway cuts many solves
    interval: 1m
    input_series:
      - {series: 'alphacut_http_requests_total{route="/v1/evaluate",code="200"}', values: 0+80x60}
      - {series: 'alphacut_http_requests_total{route="/v1/evaluate",code="499"}', values: 0+10x60}
      - {series: 'alphacut_http_requests_total{route="/healthz",code="200"}', values: 0+9000x60}
    promql_expr_test:
      - expr: count(ALERTS{alertname="AlphacutCallersLeaving",alertstate="firing"})
        eval_time: 50m
        exp_samples: [{labels: '{}', value: 1}]
  - name: AlphacutCallersLeaving is silent when few callers hang up
    interval: 1m
    input_series:
      - {series: 'alphacut_http_requests_total{route="/v1/evaluate",code="200"}', values: 0+100x60}
      - {series: 'alphacut_http_requests_total{route="/v1/evaluate",code="499"}', values: 0+1x60}
    promql_expr_test:
      - expr: count(ALERTS{alertname="AlphacutCallersLeaving",alertstate="firing"})
        eval_time: 50m
        exp_samples: []
  - name: AlphacutScenariosFailing fires when every scenario times out
    interval: 1m
    input_series:
      - {series: 'alphacut_http_requests_total{route="/v1/evaluate",code="200"}', values: 0+10x60}
      - {series: 'alphacut_scenarios_total{model="sharing",code="504"}', values: 0+50x60}
    promql_expr_test:
      - expr: count(ALERTS{alertname="AlphacutScenariosFailing",alertstate="firing"})
        eval_time: 50m
        exp_samples: [{labels: '{}', value: 1}]
  - name: AlphacutScenariosFailing is silent when few scenarios time out
    interval: 1m
    input_series:
      - {series: 'alphacut_scenarios_total{model="sharing",code="200"}', values: 0+100x60}
      - {series: 'alphacut_scenarios_total{model="sharing",code="504"}', values: 0+1x60}
    promql_expr_test:
      - expr: count(ALERTS{alertname="AlphacutScenariosFailing",alertstate="firing"})
        eval_time: 50m
        exp_samples: []
  - name: AlphacutPartialAnswers fires when most answers are partial
    interval: 1m
    input_series:
      - {series: 'alphacut_solve_duration_seconds_count{model="project",status="partial"}', values: 0+9x60}
      - {series: 'alphacut_solve_duration_seconds_count{model="project",status="optimal"}', values: 0+1x60}
    promql_expr_test:
      - expr: count(ALERTS{alertname="AlphacutPartialAnswers",alertstate="firing"})
        eval_time: 50m
        exp_samples: [{labels: '{}', value: 1}]
  - name: AlphacutPartialAnswers is silent when few answers are partial
    interval: 1m
    input_series:
      - {series: 'alphacut_solve_duration_seconds_count{model="project",status="partial"}', values: 0+1x60}
      - {series: 'alphacut_solve_duration_seconds_count{model="project",status="optimal"}', values: 0+9x60}
    promql_expr_test:
      - expr: count(ALERTS{alertname="AlphacutPartialAnswers",alertstate="firing"})
        eval_time: 50m
        exp_samples: []
  - name: AlphacutQueueSlow fires when requests wait 6 s beside thousands of quick scenarios
    interval: 1m
    input_series:
      - {series: 'alphacut_request_queue_wait_seconds_bucket{le="5"}', values: 0+1x60}
      - {series: 'alphacut_request_queue_wait_seconds_bucket{le="10"}', values: 0+61x60}
      - {series: 'alphacut_request_queue_wait_seconds_bucket{le="+Inf"}', values: 0+61x60}
      - {series: 'alphacut_queue_wait_seconds_bucket{le="5"}', values: 0+4000x60}
      - {series: 'alphacut_queue_wait_seconds_bucket{le="10"}', values: 0+4060x60}
      - {series: 'alphacut_queue_wait_seconds_bucket{le="+Inf"}', values: 0+4060x60}
    promql_expr_test:
      - expr: count(ALERTS{alertname="AlphacutQueueSlow",alertstate="firing"})
        eval_time: 50m
        exp_samples: [{labels: '{}', value: 1}]
  - name: AlphacutQueueSlow is silent when few requests wait long
    interval: 1m
    input_series:
      - {series: 'alphacut_request_queue_wait_seconds_bucket{le="5"}', values: 0+99x60}
      - {series: 'alphacut_request_queue_wait_seconds_bucket{le="10"}', values: 0+100x60}
      - {series: 'alphacut_request_queue_wait_seconds_bucket{le="+Inf"}', values: 0+100x60}
    promql_expr_test:
      - expr: count(ALERTS{alertname="AlphacutQueueSlow",alertstate="firing"})
        eval_time: 50m
        exp_samples: []
  - name: AlphacutMemoryTight fires when the budget stays nearly full
    interval: 1m
    input_series:
      - {series: 'alphacut_memory_reserved_bytes', values: 90x60}
      - {series: 'alphacut_memory_budget_bytes', values: 100x60}
    promql_expr_test:
      - expr: count(ALERTS{alertname="AlphacutMemoryTight",alertstate="firing"})
        eval_time: 50m
        exp_samples: [{labels: '{}', value: 1}]
  - name: AlphacutMemoryTight is silent when it is half full
    interval: 1m
    input_series:
      - {series: 'alphacut_memory_reserved_bytes', values: 50x60}
      - {series: 'alphacut_memory_budget_bytes', values: 100x60}
    promql_expr_test:
      - expr: count(ALERTS{alertname="AlphacutMemoryTight",alertstate="firing"})
        eval_time: 50m
        exp_samples: []
