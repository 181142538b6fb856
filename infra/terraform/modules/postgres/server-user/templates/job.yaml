apiVersion: v1
kind: Secret
metadata: { name: {{ .Release.Name | quote }} }
stringData: {{- toYaml .Values.env | nindent 2 }}
---
apiVersion: batch/v1
kind: Job
metadata:
  name: {{ .Release.Name | quote }}
  annotations:
    helm.sh/hook: post-install,post-upgrade
    helm.sh/hook-delete-policy: before-hook-creation,hook-succeeded
spec:
  backoffLimit: 5
  template:
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      securityContext: { runAsNonRoot: true, runAsUser: 1000, seccompProfile: { type: RuntimeDefault } }
      containers:
        - name: psql
          image: {{ .Values.image | quote }}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          envFrom: [{ secretRef: { name: {{ .Release.Name | quote }} } }]
          env:
            - { name: SCRIPT, value: {{ .Files.Get "server-user.sql" | quote }} }
          command:
            - sh
            - -ec
            - for name in "$@"; do printf '%s\n' "$SCRIPT" | SERVER_DATABASE=$name psql --no-psqlrc --quiet postgres; done
            - sh
          args: {{- toYaml .Values.databases | nindent 12 }}
