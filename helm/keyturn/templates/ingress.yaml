{{- if .Values.ingress.enabled }}
{{- $name := include "keyturn.name" . }}
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  {{- include "keyturn.metadata" (list . $name) | nindent 2 }}
  {{- with .Values.ingress.annotations }}
  annotations: {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  {{- with .Values.ingress.className }}
  ingressClassName: {{ . | quote }}
  {{- end }}
  tls:
    - hosts: [{{ .Values.hostname | quote }}]
      secretName: {{ include "keyturn.tlsSecret" . | quote }}
  rules:
    - host: {{ .Values.hostname | quote }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: { name: {{ $name | quote }}, port: { name: http } }
{{- end }}
