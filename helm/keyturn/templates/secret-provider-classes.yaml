{{- if eq .Values.secrets.source "csi" }}
{{- $clouds := dict "global" "AzurePublicCloud" "us_government" "AzureUSGovernmentCloud" "china" "AzureChinaCloud" }}
{{- $tlsSecret := include "keyturn.tlsSecret" . }}
{{- $classes := dict (include "keyturn.name" .) (include "keyturn.vaultSettings" . | fromYaml) }}
{{- if include "keyturn.tlsFromVault" . }}
{{- $_ := set $classes $tlsSecret (dict "tls.crt" "tls-cert" "tls.key" "tls-key") }}
{{- end }}
{{- range $name, $files := $classes }}
---
apiVersion: secrets-store.csi.x-k8s.io/v1
kind: SecretProviderClass
metadata: {{- include "keyturn.metadata" (list $ $name) | nindent 2 }}
spec:
  provider: azure
  parameters:
    clientID: {{ $.Values.azure.managedIdentityClientId | quote }}
    tenantId: {{ $.Values.azure.tenantId | quote }}
    cloudName: {{ get $clouds $.Values.azure.cloud }}
    keyvaultName: {{ (urlParse $.Values.secrets.vaultUrl).host | splitList "." | first | quote }}
    objects: |
      array:
        {{- range $file, $secret := $files }}
        - |
          objectType: secret
          objectName: {{ $.Values.secrets.prefix }}-{{ $secret }}
          objectAlias: {{ $file }}
        {{- end }}
  {{- if eq $name $tlsSecret }}
  secretObjects:
    - secretName: {{ $tlsSecret | quote }}
      type: kubernetes.io/tls
      data:
        - { objectName: tls.crt, key: tls.crt }
        - { objectName: tls.key, key: tls.key }
  {{- end }}
{{- end }}
{{- end }}
