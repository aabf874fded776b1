# Prometheus rules. They expect the scrape job to be called alphacut.
groups:
  - name: alphacut
    rules:
      - alert: AlphacutDown
        expr: absent(up{job="alphacut"} == 1)
        for: 2m
        labels: {severity: critical}
        annotations: {summary: No replica can be scraped.}
      - alert: AlphacutReplicaDown
        expr: up{job="alphacut"} == 0 and on (job) max by (job) (up{job="alphacut"}) == 1
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "The replica {{ $labels.instance }} cannot be scraped."}
      - alert: AlphacutRestarting
        expr: changes(process_start_time_seconds{job="alphacut"}[30m]) > 2
        labels: {severity: warning}
        annotations: {summary: "The replica {{ $labels.instance }} keeps restarting. See whether it is killed for its memory."}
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
      - alert: AlphacutCallersLeaving
        expr: |
          sum(rate(alphacut_http_requests_total{route=~"/v1/.*",code="499"}[5m]))
            / sum(rate(alphacut_http_requests_total{route=~"/v1/.*"}[5m])) > 0.05
        for: 10m
        labels: {severity: warning}
        annotations: {summary: Over 5% of callers hang up before their answer. A gateway's timeout may be below the service's.}
      - alert: AlphacutScenariosFailing
        expr: |
          sum(rate(alphacut_scenarios_total{code=~"429|500|504"}[5m]))
            / sum(rate(alphacut_scenarios_total[5m])) > 0.05
        for: 10m
        labels: {severity: warning}
        annotations: {summary: "Over 5% of scenarios fail or time out, inside streams that count as 200."}
      - alert: AlphacutPartialAnswers
        expr: |
          sum by (model) (rate(alphacut_solve_duration_seconds_count{status="partial"}[15m]))
            / sum by (model) (rate(alphacut_solve_duration_seconds_count[15m])) > 0.5
        for: 30m
        labels: {severity: info}
        annotations: {summary: "Most answers of {{ $labels.model }} are not proved to be the best. Callers may want a longer timeout."}
      - alert: AlphacutQueueSlow
        expr: histogram_quantile(0.9, sum by (le) (rate(alphacut_request_queue_wait_seconds_bucket[5m]))) > 5
        for: 10m
        labels: {severity: warning}
        annotations: {summary: A tenth of requests wait over 5 s for a worker. Add replicas.}
      - alert: AlphacutMemoryTight
        expr: avg_over_time(alphacut_memory_reserved_bytes[10m]) / alphacut_memory_budget_bytes > 0.8
        for: 10m
        labels: {severity: warning}
        annotations: {summary: "Requests hold over 80% of the memory budget of {{ $labels.instance }}. Add memory or replicas."}
