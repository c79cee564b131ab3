{{- if not .Values.demo.enabled }}
{{- $scorer := list . "scorer" }}
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "advisor.metadata" $scorer | nindent 2 }}
spec:
  {{- if not .Values.autoscaling.enabled }}
  replicas: {{ .Values.scorer.replicas }}
  {{- end }}
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels:
      {{- include "advisor.selector" $scorer | nindent 6 }}
  template:
    metadata:
      {{- include "advisor.podMetadata" $scorer | nindent 6 }}
    spec:
      {{- include "advisor.podSpec" $scorer | nindent 6 }}
      containers:
        - args:
            - serve
            - --role=scorer
            - --top={{ .Values.scorer.top }}
            {{- include "advisor.serveArgs" . | nindent 12 }}
            {{- range .Values.scorer.extraArgs }}
            - {{ quote . }}
            {{- end }}
          {{- include "advisor.container" (list . .Values.scorer) | nindent 10 }}
          {{- include "advisor.servePorts" . | nindent 10 }}
          volumeMounts:
            {{- include "advisor.serveMounts" . | nindent 12 }}
      volumes:
        {{- include "advisor.serveVolumes" . | nindent 8 }}
{{- end }}
