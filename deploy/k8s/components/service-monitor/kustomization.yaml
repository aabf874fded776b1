# Has the Prometheus Operator scrape the service and load its alerts. If the token component is in use too,
# add to the endpoint in service-monitor.yaml:
#   authorization: {credentials: {name: alphacut-token, key: token}}
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - service-monitor.yaml
  - prometheus-rule.yaml
