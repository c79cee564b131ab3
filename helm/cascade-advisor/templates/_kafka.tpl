{{/* How a pod reaches Kafka. */}}

{{- define "advisor.kafkaArgs" -}}
{{- $servers := .Values.kafka.bootstrapServers | required "Set kafka.bootstrapServers to HOST:PORT, or try the chart with demo.enabled=true." -}}
- {{ printf "--kafka=%s" $servers | quote }}
- --kafka-config=kafka/client.properties
- --namespace={{ .Values.kafka.namespace }}
- --log-format={{ .Values.logFormat }}
{{- end }}

{{/* Kafka's client reads each ${file:...} from the mounted Secrets, so none is copied anywhere. */}}
{{- define "advisor.kafkaProperties" -}}
{{- with .Values.kafka -}}
{{- if and (not .tls.enabled) (or .tls.ca.secret .tls.client.secret) }}
{{- fail "kafka.tls names a Secret, but TLS is off. Set kafka.tls.enabled=true." }}
{{- end -}}
security.protocol={{ if .sasl.secret }}SASL_{{ end }}{{ .tls.enabled | ternary "SSL" "PLAINTEXT" }}
config.providers=file
config.providers.file.class=org.apache.kafka.common.config.provider.DirectoryConfigProvider
{{- if .tls.ca.secret }}
ssl.truststore.type=PEM
ssl.truststore.location=kafka/ca.crt
{{- end }}
{{- if .tls.client.secret }}
ssl.keystore.type=PEM
ssl.keystore.certificate.chain=${file:kafka:client.crt}
ssl.keystore.key=${file:kafka:client.key}
{{- end }}
{{- if .sasl.secret }}
sasl.mechanism={{ .sasl.mechanism }}
sasl.jaas.config=${file:kafka:jaas}
{{- end }}
{{- range $name, $value := .properties }}
{{ $name }}={{ kindIs "string" $value | ternary (toString $value) (toJson $value) | replace "\\" "\\\\" | replace "\n" "\\n" }}
{{- end }}
{{- end }}
{{- end }}

{{- define "advisor.kafkaMount" -}}
- {name: kafka, mountPath: /srv/advisor/kafka, readOnly: true}
{{- end }}

{{- define "advisor.kafkaVolume" -}}
- name: kafka
  projected:
    sources:
      - configMap:
          name: {{ include "advisor.fullname" . }}-kafka
      {{- with .Values.kafka }}
      {{- if .tls.ca.secret }}
      - secret:
          name: {{ quote .tls.ca.secret }}
          items:
            - {key: {{ quote .tls.ca.key }}, path: ca.crt}
      {{- end }}
      {{- if .tls.client.secret }}
      - secret:
          name: {{ quote .tls.client.secret }}
          items:
            - {key: {{ quote .tls.client.certificateKey }}, path: client.crt}
            - {key: {{ quote .tls.client.privateKeyKey }}, path: client.key}
      {{- end }}
      {{- if .sasl.secret }}
      - secret:
          name: {{ quote .sasl.secret }}
          items:
            - {key: {{ quote .sasl.key }}, path: jaas}
      {{- end }}
      {{- end }}
{{- end }}
