apiVersion: v1
kind: ServiceAccount
metadata:
  {{- include "keyturn.metadata" (list . (include "keyturn.serviceAccount" .)) | nindent 2 }}
  {{- with .Values.azure.managedIdentityClientId }}
  annotations:
    azure.workload.identity/client-id: {{ . | quote }}
  {{- end }}
