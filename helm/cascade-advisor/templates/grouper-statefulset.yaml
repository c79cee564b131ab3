{{- if not .Values.demo.enabled }}
{{- $grouper := list . "grouper" }}
apiVersion: apps/v1
kind: StatefulSet
metadata:
  {{- include "advisor.metadata" $grouper | nindent 2 }}
spec:
  serviceName: {{ include "advisor.fullname" . }}-grouper
  replicas: {{ .Values.grouper.replicas }}
  # A grouper is unready while it restores, which must not keep the others from starting.
  podManagementPolicy: Parallel
  selector:
    matchLabels:
      {{- include "advisor.selector" $grouper | nindent 6 }}
  template:
    metadata:
      {{- include "advisor.podMetadata" $grouper | nindent 6 }}
    spec:
      {{- include "advisor.podSpec" $grouper | nindent 6 }}
      containers:
        - args:
            - serve
            - --role=grouper
            - --instance-id=$(POD_NAME)
            - --standbys={{ .Values.grouper.standbys }}
            - --lateness={{ .Values.grouper.lateness }}
            - --data-dir=advisor-data
            {{- include "advisor.serveArgs" . | nindent 12 }}
            {{- if .Values.auth.privateMetrics }}
            {{- include "advisor.authArgs" . | trim | nindent 12 }}
            {{- end }}
            {{- range .Values.grouper.extraArgs }}
            - {{ quote . }}
            {{- end }}
          {{- include "advisor.container" (list . .Values.grouper) | nindent 10 }}
          {{- include "advisor.servePorts" . | nindent 10 }}
          volumeMounts:
            - {name: state, mountPath: /srv/advisor/advisor-data}
            {{- include "advisor.serveMounts" . | nindent 12 }}
            {{- if .Values.auth.privateMetrics }}
            {{- include "advisor.authMount" . | nindent 12 }}
            {{- end }}
      volumes:
        {{- include "advisor.serveVolumes" . | nindent 8 }}
        {{- if .Values.auth.privateMetrics }}
        {{- include "advisor.authVolume" . | nindent 8 }}
        {{- end }}
  {{- with .Values.grouper.persistence }}
  {{- if not .enabled }}
        - name: state
          emptyDir: {sizeLimit: {{ .size }}}
  {{- else }}
  volumeClaimTemplates:
    - metadata:
        name: state
      spec:
        accessModes: [ReadWriteOnce]
        {{- with .storageClass }}
        storageClassName: {{ quote . }}
        {{- end }}
        resources:
          requests: {storage: {{ .size }}}
  {{- end }}
  {{- end }}
{{- end }}
