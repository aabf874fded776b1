apiVersion: v1
kind: Service
metadata:
  name: alphacut
spec:
  ports:
    - name: http
      port: 80
      targetPort: http
