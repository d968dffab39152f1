{{- if eq .Values.autoscaling.mode "builtin" }}
{{- $name := include "tartan.name" . }}
{{- $metadata := include "tartan.metadata" (list . "coordinator") }}
apiVersion: v1
kind: ServiceAccount
metadata:
  {{- $metadata | nindent 2 }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  {{- $metadata | nindent 2 }}
rules:
  - apiGroups: [apps]
    resources: [statefulsets/scale]
    verbs: [get, patch]
    resourceNames:
      {{- range until (int .Values.columns) }}
      - {{ $name }}-column-{{ . }}
      {{- end }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  {{- $metadata | nindent 2 }}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: {{ $name }}-coordinator}
subjects:
  - {kind: ServiceAccount, name: {{ $name }}-coordinator, namespace: {{ .Release.Namespace | quote }}}
{{- end }}
