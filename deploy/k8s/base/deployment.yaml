apiVersion: apps/v1
kind: Deployment
metadata:
  name: alphacut
spec:
  # The autoscaler owns the number of replicas.
  strategy:
    rollingUpdate:
      maxUnavailable: 0
  template:
    spec:
      automountServiceAccountToken: false
      # Or the Service would add variables that begin with ALPHACUT_.
      enableServiceLinks: false
      # More than the drain delay and the grace period together.
      terminationGracePeriodSeconds: 325
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: alphacut
      containers:
        - name: alphacut
          image: alphacut
          args:
            - --listen=:8080
            - --log-format=json
            - --max-timeout=5m
            - --drain-delay=10s
            - --grace-period=5m10s # fits the longest solve
          env:
            - name: ALPHACUT_WORKERS
              valueFrom:
                resourceFieldRef:
                  resource: limits.cpu
            - name: ALPHACUT_MEMORY
              valueFrom:
                resourceFieldRef:
                  resource: limits.memory
          ports:
            - name: http
              containerPort: 8080
          resources:
            requests:
              cpu: "2"
              memory: 2Gi
            limits:
              cpu: "2"
              memory: 2Gi
          readinessProbe:
            httpGet:
              path: /readyz
              port: http
            periodSeconds: 3
            timeoutSeconds: 2
            failureThreshold: 2
          livenessProbe:
            httpGet:
              path: /healthz
              port: http
            periodSeconds: 10
            timeoutSeconds: 5
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
