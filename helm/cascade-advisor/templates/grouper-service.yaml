{{- if not .Values.demo.enabled }}
apiVersion: v1
kind: Service
metadata:
  {{- include "advisor.metadata" (list . "grouper") | nindent 2 }}
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    {{- include "advisor.selector" (list . "grouper") | nindent 4 }}
  ports:
    - {name: http, port: {{ .Values.http.port }}, targetPort: http, appProtocol: {{ include "advisor.scheme" . }}}
{{- end }}
