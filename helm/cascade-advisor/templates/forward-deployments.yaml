{{- if not .Values.demo.enabled }}
{{- range $name, $receiver := .Values.forward.receivers }}
{{- $forwarder := list $ (printf "forward-%s" $name) }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "advisor.metadata" $forwarder | nindent 2 }}
spec:
  # Two at once would each send every alert.
  replicas: 1
  strategy: {type: Recreate}
  selector:
    matchLabels:
      {{- include "advisor.selector" $forwarder | nindent 6 }}
  template:
    metadata:
      {{- include "advisor.podMetadata" $forwarder | nindent 6 }}
    spec:
      {{- include "advisor.podSpec" $forwarder | nindent 6 }}
      containers:
        - args:
            - forward
            - --name={{ $name }}
            {{- include "advisor.kafkaArgs" $ | nindent 12 }}
            {{- with .severity }}
            - --severity={{ . }}
            {{- end }}
            {{- range .grids }}
            - {{ printf "--grid=%s" . | quote }}
            {{- end }}
            {{- if .liveOnly }}
            - --live-only
            {{- end }}
            {{- if .authorizationSecret }}
            - --authorization-file=receiver/authorization
            {{- end }}
            {{- range .extraArgs }}
            - {{ quote . }}
            {{- end }}
          {{- include "advisor.container" (list $ $.Values.forward) | nindent 10 }}
            - name: ADVISOR_{{ upper .type }}
              {{- if .urlSecret }}
              valueFrom:
                secretKeyRef: {name: {{ quote .urlSecret }}, key: url}
              {{- else }}
              value: {{ quote .url }}
              {{- end }}
          volumeMounts:
            {{- include "advisor.mounts" $ | nindent 12 }}
            {{- include "advisor.kafkaMount" $ | nindent 12 }}
            {{- if .authorizationSecret }}
            - {name: receiver, mountPath: /srv/advisor/receiver, readOnly: true}
            {{- end }}
      volumes:
        {{- include "advisor.volumes" $ | nindent 8 }}
        {{- include "advisor.kafkaVolume" $ | nindent 8 }}
        {{- with .authorizationSecret }}
        - name: receiver
          secret:
            secretName: {{ quote . }}
            items:
              - {key: authorization, path: authorization}
        {{- end }}
{{- end }}
{{- end }}
