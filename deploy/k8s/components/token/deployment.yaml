apiVersion: apps/v1
kind: Deployment
metadata:
  name: alphacut
spec:
  template:
    spec:
      securityContext:
        fsGroup: 65532
      containers:
        - name: alphacut
          env:
            - name: ALPHACUT_TOKEN_FILE
              value: /var/run/alphacut/token
          volumeMounts:
            - name: token
              mountPath: /var/run/alphacut
              readOnly: true
      volumes:
        - name: token
          secret:
            secretName: alphacut-token
            defaultMode: 288 # 0440
