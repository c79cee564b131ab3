{{- if and .Values.dashboard.enabled (not .Values.demo.enabled) }}
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "advisor.metadata" (list . "dashboard") | nindent 2 }}
    {{- with .Values.dashboard.labels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
data:
  cascade-advisor.json: |
    {{- .Files.Get "files/dashboard.json" | trim | nindent 4 }}
{{- end }}
