{{- if .Values.maintenance.enabled }}
apiVersion: apps/v1
kind: Deployment
metadata: {{- include "keyturn.metadata" (list . (printf "%s-maintenance" (include "keyturn.name" .))) | nindent 2 }}
spec:
  replicas: 1
  strategy: { type: Recreate }
  selector:
    matchLabels:
      {{- include "keyturn.selector" . | nindent 6 }}
      app.kubernetes.io/component: maintenance
  template:
    metadata: {{- include "keyturn.podMetadata" (list . "maintenance") | nindent 6 }}
    spec:
      terminationGracePeriodSeconds: 1
      {{- include "keyturn.commandPod" (list . (list "sleep" "infinity")) | nindent 6 }}
{{- end }}
