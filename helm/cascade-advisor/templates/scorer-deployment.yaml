{{- if not .Values.demo.enabled }}
{{- $scorer := list . "scorer" }}
{{- $cases := include "advisor.caseArgs" . }}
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
            - --feed-timeout={{ .Values.scorer.feedTimeout }}
            {{- include "advisor.serveArgs" . | nindent 12 }}
            {{- include "advisor.authArgs" . | trim | nindent 12 }}
            {{- with $cases }}
            {{- . | nindent 12 }}
            {{- end }}
            {{- range .Values.scorer.extraArgs }}
            - {{ quote . }}
            {{- end }}
          {{- include "advisor.container" (list . .Values.scorer) | nindent 10 }}
          {{- include "advisor.servePorts" . | nindent 10 }}
          volumeMounts:
            {{- include "advisor.serveMounts" . | nindent 12 }}
            {{- include "advisor.authMount" . | nindent 12 }}
            {{- if $cases }}
            - {name: cases, mountPath: /srv/advisor/cases, readOnly: true}
            {{- end }}
      volumes:
        {{- include "advisor.serveVolumes" . | nindent 8 }}
        {{- include "advisor.authVolume" . | nindent 8 }}
        {{- if $cases }}
        {{- include "advisor.filesVolume" (list . "cases") | nindent 8 }}
        {{- end }}
{{- end }}
