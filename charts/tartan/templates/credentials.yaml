{{- if not .Values.auth.existingSecret }}
{{- $live := lookup "v1" "Secret" .Release.Namespace (include "tartan.secretName" .) }}
apiVersion: v1
kind: Secret
metadata:
  {{- include "tartan.metadata" (list . "credentials") | nindent 2 }}
  annotations:
    helm.sh/resource-policy: keep
type: Opaque
data:
  {{- range list "admin-token" "cluster-secret" }}
  {{ . }}: {{ dig "data" . (randAlphaNum 48 | b64enc) $live | quote }}
  {{- end }}
{{- end }}
