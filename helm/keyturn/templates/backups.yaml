{{- if .Values.backups.enabled }}
{{- $name := include "keyturn.name" . }}
{{- /* Old backups are deleted only after a new one has succeeded. */}}
{{- $script := printf "keyturn backup keyturn-$(date -u +%%Y%%m%%dT%%H%%M%%SZ).backup && ls -r keyturn-*Z.backup | tail -n +%d | xargs -r rm" (add1 .Values.backups.keep) }}
apiVersion: batch/v1
kind: CronJob
metadata: {{- include "keyturn.metadata" (list . (printf "%s-backup" ($name | trunc 45 | trimSuffix "-"))) | nindent 2 }}
spec:
  schedule: {{ .Values.backups.schedule | quote }}
  timeZone: Etc/UTC
  concurrencyPolicy: Forbid
  # During a recovery, a backup of the damaged or empty database would push a good one out.
  suspend: {{ .Values.stopped }}
  jobTemplate:
    spec:
      backoffLimit: 2
      template:
        metadata: {{- include "keyturn.podMetadata" (list . "backup") | nindent 10 }}
        spec:
          restartPolicy: Never
          {{- include "keyturn.commandPod" (list . (list "sh" "-c" $script)) | nindent 10 }}
{{- if not .Values.backups.existingClaim }}
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  {{- include "keyturn.metadata" (list . (include "keyturn.backupClaim" .)) | nindent 2 }}
  annotations:
    helm.sh/resource-policy: keep
spec:
  accessModes: [ReadWriteMany]
  storageClassName: {{ .Values.backups.storageClass | quote }}
  resources:
    requests: { storage: {{ .Values.backups.size | quote }} }
{{- end }}
{{- end }}
