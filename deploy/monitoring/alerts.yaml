# Prometheus rules. They expect the scrape job to be called alphacut.
groups:
  - name: alphacut
    rules:
      - alert: AlphacutDown
        expr: absent(up{job="alphacut"} == 1)
        for: 2m
        labels: {severity: critical}
        annotations: {summary: No replica can be scraped.}
      - alert: AlphacutSolverPanics
        expr: sum by (model) (increase(alphacut_solver_panics_total[10m])) > 0
        labels: {severity: warning}
        annotations: {summary: "The {{ $labels.model }} solver has panicked. The log has its stack."}
      - alert: AlphacutOverloaded
        expr: |
          sum(rate(alphacut_http_requests_total{route=~"/v1/.*",code="429"}[5m]))
            / sum(rate(alphacut_http_requests_total{route=~"/v1/.*"}[5m])) > 0.05
        for: 10m
        labels: {severity: warning}
        annotations: {summary: Over 5% of requests are refused as too many. Add replicas or memory.}
      - alert: AlphacutFailing
        expr: |
          sum(rate(alphacut_http_requests_total{route=~"/v1/.*",code=~"500|504"}[5m]))
            / sum(rate(alphacut_http_requests_total{route=~"/v1/.*"}[5m])) > 0.05
        for: 10m
        labels: {severity: warning}
        annotations: {summary: Over 5% of requests fail or time out.}
      - alert: AlphacutQueueSlow
        expr: histogram_quantile(0.9, sum by (le) (rate(alphacut_queue_wait_seconds_bucket[5m]))) > 5
        for: 10m
        labels: {severity: warning}
        annotations: {summary: A tenth of requests wait over 5 s for a worker. Add replicas.}
