{{- if and .Values.strimzi.enabled (not .Values.demo.enabled) }}
{{- $strimzi := .Values.strimzi }}
{{- $cluster := $strimzi.cluster | required "Set strimzi.cluster to the name of the Kafka resource." }}
{{- range $suffix, $topic := .Files.Get "files/topics.yaml" | fromYaml }}
{{- $topicName := printf "%s.%s" $.Values.kafka.namespace $suffix }}
---
apiVersion: {{ $strimzi.apiVersion }}
kind: KafkaTopic
metadata:
  name: {{ regexReplaceAll "[^a-z0-9]+" (lower $topicName) "-" }}
  namespace: {{ $strimzi.namespace | default $.Release.Namespace | quote }}
  labels:
    {{- include "advisor.labels" (list $ "topic") | nindent 4 }}
    strimzi.io/cluster: {{ quote $cluster }}
  annotations:
    # Deleting the resource would delete the topic, and the record of alerts with it.
    helm.sh/resource-policy: keep
spec:
  topicName: {{ quote $topicName }}
  partitions: {{ $topic.partitions | default $.Values.kafka.partitions }}
  {{- with $strimzi.replicas }}
  replicas: {{ . }}
  {{- end }}
  {{- with merge (dict) ($topic.config | default dict) $strimzi.config }}
  config:
    {{- toYaml . | nindent 4 }}
  {{- end }}
{{- end }}
{{- end }}
