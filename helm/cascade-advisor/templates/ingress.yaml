{{- if and .Values.ingress.enabled (not .Values.demo.enabled) }}
{{- $host := .Values.ingress.host | required "Set ingress.host to the console's host name." }}
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  {{- include "advisor.metadata" (list . "scorer") | nindent 2 }}
  {{- with .Values.ingress.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  {{- with .Values.ingress.className }}
  ingressClassName: {{ quote . }}
  {{- end }}
  {{- with .Values.ingress.tlsSecret }}
  tls:
    - hosts: [{{ quote $host }}]
      secretName: {{ quote . }}
  {{- end }}
  rules:
    - host: {{ quote $host }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: {{ include "advisor.fullname" . }}-scorer
                port: {name: http}
{{- end }}
