apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: alphacut
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: alphacut
  minReplicas: 2
  maxReplicas: 10
  metrics:
    # A busy worker keeps one CPU busy, so this is the share of busy workers.
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: 60
