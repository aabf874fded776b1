# kubectl apply -k deploy/k8s
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - base
images:
  - name: alphacut
    newName: alphacut # where you have pushed the image
    newTag: v1.0.0
# components:
#   - components/token
#   - components/service-monitor
