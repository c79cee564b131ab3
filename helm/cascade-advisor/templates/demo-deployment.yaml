{{- if .Values.demo.enabled }}
{{- $demo := list . "demo" }}
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "advisor.metadata" $demo | nindent 2 }}
spec:
  replicas: 1
  selector:
    matchLabels:
      {{- include "advisor.selector" $demo | nindent 6 }}
  template:
    metadata:
      {{- include "advisor.podMetadata" $demo | nindent 6 }}
    spec:
      {{- include "advisor.podSpec" $demo | nindent 6 }}
      containers:
        # It asks for no token, so it stays on loopback, which only port-forward and exec can reach.
        - args: [demo, --port={{ .Values.http.port }}, --kafka-port=0]
          {{- include "advisor.container" (list . .Values.demo) | nindent 10 }}
          readinessProbe:
            exec:
              command: [bash, -c, ": </dev/tcp/127.0.0.1/{{ .Values.http.port }}"]
            {{- toYaml .Values.probes.readiness | nindent 12 }}
          volumeMounts:
            {{- include "advisor.mounts" . | nindent 12 }}
      volumes:
        {{- include "advisor.volumes" . | nindent 8 }}
{{- end }}
