{{- if and .Values.serviceMonitor.enabled (not .Values.demo.enabled) }}
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  {{- include "advisor.metadata" (list . "metrics") | nindent 2 }}
    {{- with .Values.serviceMonitor.labels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
spec:
  selector:
    matchLabels:
      {{- include "advisor.releaseSelector" . | nindent 6 }}
  endpoints:
    - port: http
      path: /prometheus
      scheme: {{ include "advisor.scheme" . }}
      interval: {{ .Values.serviceMonitor.interval }}
      {{- with .Values.serviceMonitor.tlsConfig }}
      tlsConfig:
        {{- toYaml . | nindent 8 }}
      {{- end }}
      {{- if .Values.auth.privateMetrics }}
      authorization:
        credentials:
          name: {{ .Values.serviceMonitor.token.secret | required "Metrics are private. Set serviceMonitor.token.secret to a Secret with a token that has the read role." | quote }}
          key: {{ quote .Values.serviceMonitor.token.key }}
      {{- end }}
      # The rules and the dashboard select by these two labels.
      relabelings:
        - action: replace
          targetLabel: job
          replacement: {{ include "advisor.job" . }}
        - action: replace
          targetLabel: role
          sourceLabels: [__meta_kubernetes_service_label_app_kubernetes_io_component]
{{- end }}
