{{- $name := include "keyturn.name" . }}
apiVersion: v1
kind: Pod
metadata:
  {{- include "keyturn.metadata" (list . (printf "%s-test" $name)) | nindent 2 }}
  annotations:
    helm.sh/hook: test
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  restartPolicy: Never
  automountServiceAccountToken: false
  securityContext: {{- include "keyturn.podSecurity" . | nindent 4 }}
  {{- include "keyturn.scheduling" . | nindent 2 }}
  containers:
    - name: health
      image: {{ include "keyturn.image" . | quote }}
      securityContext: {{- include "keyturn.containerSecurity" . | nindent 8 }}
      resources:
        requests: { cpu: 50m, memory: 64Mi }
        limits: { memory: 128Mi }
      command:
        - node
        - --eval
        - |
          const health = await (await fetch(process.argv[1])).json();
          console.log(health);
          process.exit(health.status === 'ok' ? 0 : 1);
        - http://{{ $name }}/api/v1/health
