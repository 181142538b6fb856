{{- $clusterWide := .Values.rotation.clusterWide }}
{{- $kind := $clusterWide | ternary "ClusterRole" "Role" }}
{{- /* With the namespace in it, since two installations may be given the same target. */}}
{{- $name := printf "%s-%s-rotation" .Release.Namespace (include "keyturn.name" .) }}
{{- range $namespace := $clusterWide | ternary (list "") (uniq .Values.rotation.namespaces) }}
{{- $metadata := dict "name" $name "labels" (include "keyturn.labels" $ | fromYaml) }}
{{- if $namespace }}{{ $_ := set $metadata "namespace" $namespace }}{{ end }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: {{ $kind }}
metadata: {{- toYaml $metadata | nindent 2 }}
rules:
  - apiGroups: ['']
    resources: [secrets]
    verbs: [get, update]
  - apiGroups: [apps]
    resources: [deployments, statefulsets, daemonsets]
    verbs: [get, patch]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: {{ $kind }}Binding
metadata: {{- toYaml $metadata | nindent 2 }}
roleRef: { apiGroup: rbac.authorization.k8s.io, kind: {{ $kind }}, name: {{ $name | quote }} }
subjects:
  - kind: ServiceAccount
    name: {{ include "keyturn.serviceAccount" $ | quote }}
    namespace: {{ $.Release.Namespace | quote }}
{{- end }}
