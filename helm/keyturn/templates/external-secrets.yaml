{{- if eq .Values.secrets.source "externalSecrets" }}
{{- $name := include "keyturn.name" . }}
{{- $prefix := .Values.secrets.prefix }}
{{- $clouds := dict "global" "PublicCloud" "us_government" "USGovernmentCloud" "china" "ChinaCloud" }}
apiVersion: v1
kind: ServiceAccount
metadata:
  {{- include "keyturn.metadata" (list . (include "keyturn.esoServiceAccount" .)) | nindent 2 }}
  annotations:
    azure.workload.identity/client-id: {{ .Values.azure.managedIdentityClientId | quote }}
    azure.workload.identity/tenant-id: {{ .Values.azure.tenantId | quote }}
automountServiceAccountToken: false
---
apiVersion: external-secrets.io/v1
kind: SecretStore
metadata: {{- include "keyturn.metadata" (list . $name) | nindent 2 }}
spec:
  provider:
    azurekv:
      authType: WorkloadIdentity
      environmentType: {{ get $clouds .Values.azure.cloud }}
      vaultUrl: {{ .Values.secrets.vaultUrl | quote }}
      serviceAccountRef: { name: {{ include "keyturn.esoServiceAccount" . | quote }} }
---
apiVersion: external-secrets.io/v1
kind: ExternalSecret
metadata: {{- include "keyturn.metadata" (list . $name) | nindent 2 }}
spec:
  refreshInterval: 5m
  secretStoreRef: { kind: SecretStore, name: {{ $name | quote }} }
  target: { name: {{ $name | quote }} }
  data:
    {{- range $variable, $secret := include "keyturn.vaultSettings" . | fromYaml }}
    - { secretKey: {{ $variable }}, remoteRef: { key: {{ printf "%s-%s" $prefix $secret | quote }} } }
    {{- end }}
{{- if include "keyturn.tlsFromVault" . }}
---
apiVersion: external-secrets.io/v1
kind: ExternalSecret
metadata: {{- include "keyturn.metadata" (list . (include "keyturn.tlsSecret" .)) | nindent 2 }}
spec:
  refreshInterval: 1h
  secretStoreRef: { kind: SecretStore, name: {{ $name | quote }} }
  target:
    name: {{ include "keyturn.tlsSecret" . | quote }}
    template: { type: kubernetes.io/tls }
  data:
    - { secretKey: tls.crt, remoteRef: { key: {{ $prefix }}-tls-cert } }
    - { secretKey: tls.key, remoteRef: { key: {{ $prefix }}-tls-key } }
{{- end }}
{{- end }}
