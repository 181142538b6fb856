{{/* Names every missing value at once. It renders nothing. */}}
{{- $values := .Values }}
{{- $fromVault := ne $values.secrets.source "existing" }}
{{- $mailByIdentity := and $values.mail.sender (eq $values.mail.authMethod "managed_identity") }}
{{- $needsIdentity := or $fromVault $mailByIdentity (eq $values.signIn.authMethod "workload_identity") }}
{{- $rules := list
  (list "hostname" $values.hostname $values.ingress.enabled)
  (list "image.repository" $values.image.repository true)
  (list "azure.tenantId" $values.azure.tenantId (or $needsIdentity $values.mail.sender))
  (list "azure.managedIdentityClientId" $values.azure.managedIdentityClientId $needsIdentity)
  (list "secrets.vaultUrl" $values.secrets.vaultUrl $fromVault)
  (list "secrets.existingSecret" $values.secrets.existingSecret (not $fromVault))
  (list "ingress.tlsSecret" $values.ingress.tlsSecret (and $values.ingress.enabled (not $fromVault)))
  (list "mail.clientId" $values.mail.clientId (and $values.mail.sender (not $mailByIdentity)))
}}
{{- $missing := list }}
{{- range $rules }}
{{- if and (index . 2) (not (index . 1)) }}{{ $missing = append $missing (first .) }}{{ end }}
{{- end }}
{{- if $missing }}
{{- fail (printf "These values are required: %s" (join ", " $missing)) }}
{{- end }}
