{{- if not .Values.demo.enabled }}
apiVersion: v1
kind: Service
metadata:
  {{- include "advisor.metadata" (list . "scorer") | nindent 2 }}
  {{- with .Values.service.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  type: {{ .Values.service.type }}
  selector:
    {{- include "advisor.selector" (list . "scorer") | nindent 4 }}
  ports:
    - {name: http, port: {{ .Values.service.port }}, targetPort: http, appProtocol: {{ include "advisor.scheme" . }}}
{{- end }}
