{{- define "keyturn.name" -}}
{{- contains "keyturn" .Release.Name | ternary .Release.Name (printf "%s-keyturn" .Release.Name) | trunc 50 | trimSuffix "-" -}}
{{- end -}}

{{/* The pods, the role bindings and the federated credential must all agree on this. */}}
{{- define "keyturn.serviceAccount" -}}
{{- .Values.serviceAccount.name | default (include "keyturn.name" .) -}}
{{- end -}}

{{- define "keyturn.esoServiceAccount" -}}
{{- .Values.secrets.serviceAccountName | default (printf "%s-eso" (include "keyturn.name" .)) -}}
{{- end -}}

{{- define "keyturn.tlsSecret" -}}
{{- .Values.ingress.tlsSecret | default (printf "%s-tls" (include "keyturn.name" .)) -}}
{{- end -}}

{{- define "keyturn.image" -}}
{{- printf "%s:%s" .Values.image.repository (.Values.image.tag | default .Chart.AppVersion) -}}
{{- end -}}

{{- define "keyturn.selector" -}}
app.kubernetes.io/name: keyturn
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{- define "keyturn.labels" -}}
{{ include "keyturn.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
{{- end -}}

{{/* Takes the chart's context and the object's name. */}}
{{- define "keyturn.metadata" -}}
name: {{ last . | quote }}
namespace: {{ (first .).Release.Namespace | quote }}
labels: {{- include "keyturn.labels" (first .) | nindent 2 }}
{{- end -}}
