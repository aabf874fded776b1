apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: alphacut
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: alphacut
