{{- if and .Values.server.autoscaling.enabled (not .Values.stopped) }}
{{- $name := include "keyturn.name" . }}
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: {{- include "keyturn.metadata" (list . $name) | nindent 2 }}
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: {{ $name | quote }} }
  minReplicas: {{ .Values.server.replicas }}
  maxReplicas: {{ max .Values.server.replicas .Values.server.autoscaling.maxReplicas }}
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: { type: Utilization, averageUtilization: {{ .Values.server.autoscaling.targetCpuPercent }} }
{{- end }}
