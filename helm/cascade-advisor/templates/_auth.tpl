{{/* Who may ask a pod. The grouper offers no outage data, and needs this only for private metrics. */}}

{{- define "advisor.authArgs" -}}
{{- with .Values.auth }}
{{- if not (or .tokens.secret .oidc.issuer) }}
{{- fail "Outage data is sensitive. Set auth.tokens.secret, or auth.oidc.issuer with auth.oidc.audience." }}
{{- end }}
{{- if and (values .oidc | compact) (not (and .oidc.issuer .oidc.audience)) }}
{{- fail "OIDC needs both auth.oidc.issuer and auth.oidc.audience." }}
{{- end }}
{{- if .tokens.secret }}
- --tokens-file=auth/tokens
{{- end }}
{{- range $name, $value := .oidc }}
{{- if $value }}
- {{ printf "--oidc-%s=%s" (kebabcase $name) $value | quote }}
{{- end }}
{{- end }}
{{- if .privateMetrics }}
- --private-metrics
{{- end }}
{{- end }}
{{- end }}

{{- define "advisor.authMount" -}}
{{- if .Values.auth.tokens.secret -}}
- {name: auth, mountPath: /srv/advisor/auth, readOnly: true}
{{- end }}
{{- end }}

{{- define "advisor.authVolume" -}}
{{- with .Values.auth.tokens }}
{{- if .secret -}}
- name: auth
  secret:
    secretName: {{ quote .secret }}
    items:
      - {key: {{ quote .key }}, path: tokens}
{{- end }}
{{- end }}
{{- end }}
