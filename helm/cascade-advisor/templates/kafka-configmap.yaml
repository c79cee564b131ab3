{{- if not .Values.demo.enabled }}
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "advisor.metadata" (list . "kafka") | nindent 2 }}
data:
  client.properties: |
    {{- include "advisor.kafkaProperties" . | nindent 4 }}
{{- end }}
