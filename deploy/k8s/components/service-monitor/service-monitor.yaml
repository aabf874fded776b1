apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: alphacut
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: alphacut
  endpoints:
    - port: http
      path: /metrics
      interval: 15s
