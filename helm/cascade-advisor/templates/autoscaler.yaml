{{- if and .Values.autoscaling.enabled (not .Values.demo.enabled) }}
{{- if gt (int .Values.autoscaling.minReplicas) (int .Values.autoscaling.maxReplicas) }}
{{- fail "autoscaling.minReplicas is above autoscaling.maxReplicas. Lower one or raise the other." }}
{{- end }}
{{- if gt (int .Values.autoscaling.maxReplicas) (int .Values.kafka.partitions) }}
{{- fail "autoscaling.maxReplicas is above kafka.partitions, so the extra scorers would score nothing. Lower it." }}
{{- end }}
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  {{- include "advisor.metadata" (list . "scorer") | nindent 2 }}
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: {{ include "advisor.fullname" . }}-scorer
  minReplicas: {{ .Values.autoscaling.minReplicas }}
  maxReplicas: {{ .Values.autoscaling.maxReplicas }}
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: {{ .Values.autoscaling.cpuPercent }}}
  behavior:
    # A starting JVM is busy, which is no reason to start another.
    scaleUp: {stabilizationWindowSeconds: 60}
{{- end }}
