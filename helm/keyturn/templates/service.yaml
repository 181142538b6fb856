apiVersion: v1
kind: Service
metadata: {{- include "keyturn.metadata" (list . (include "keyturn.name" .)) | nindent 2 }}
spec:
  selector:
    {{- include "keyturn.selector" . | nindent 4 }}
    app.kubernetes.io/component: server
  ports:
    - { name: http, port: 80, targetPort: http }
