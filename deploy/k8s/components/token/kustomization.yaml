# Makes clients send a token. Create its Secret first:
#   kubectl create secret generic alphacut-token --from-literal=token="$(openssl rand -hex 32)"
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - path: deployment.yaml
