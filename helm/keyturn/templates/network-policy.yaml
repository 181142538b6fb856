{{- if .Values.networkPolicy.enabled }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {{- include "keyturn.metadata" (list . (include "keyturn.name" .)) | nindent 2 }}
spec:
  podSelector:
    matchLabels: {{- include "keyturn.selector" . | nindent 6 }}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{ port: 8080, protocol: TCP }]
      from:
        - podSelector:
            matchLabels: {{- include "keyturn.selector" . | nindent 14 }}
        {{- range .Values.networkPolicy.fromNamespaces }}
        - namespaceSelector: { matchLabels: { kubernetes.io/metadata.name: {{ . | quote }} } }
        {{- else }}
        - namespaceSelector: {}
        {{- end }}
    - ports: [{ port: 9090, protocol: TCP }]
      from:
        - namespaceSelector:
            matchLabels: { kubernetes.io/metadata.name: {{ .Values.networkPolicy.monitoringNamespace | quote }} }
  # Integrations can be anywhere. The node's own identity, behind the metadata address, is what stays out of reach.
  egress:
    - to:
        - namespaceSelector: {}
        - ipBlock: { cidr: 0.0.0.0/0, except: [169.254.169.254/32] }
    # To any address, because Cilium matches no ipBlock against the node itself, where AKS LocalDNS listens.
    - ports: [{ port: 53, protocol: UDP }, { port: 53, protocol: TCP }]
{{- end }}
