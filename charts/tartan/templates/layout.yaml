{{- include "tartan.checkValues" . }}
{{- with lookup "v1" "ConfigMap" .Release.Namespace (printf "%s-layout" (include "tartan.name" .)) }}
{{- include "tartan.checkChange" (list $ .data) }}
{{- end }}
# What the volumes were written under. It outlives the release as they do, so that a new install is checked too.
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "tartan.metadata" (list . "layout") | nindent 2 }}
  annotations:
    helm.sh/resource-policy: keep
data:
  columns: {{ .Values.columns | quote }}
  repartitionedTo: {{ .Values.repartitionedTo | quote }}
  catalog: {{ include "tartan.catalog" . | quote }}
