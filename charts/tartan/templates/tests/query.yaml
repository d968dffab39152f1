apiVersion: v1
kind: Pod
metadata:
  {{- include "tartan.metadata" (list . "test") | nindent 2 }}
  annotations:
    helm.sh/hook: test
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  {{- include "tartan.clientPod" (dict "root" . "name" "query" "pod" .Values.gateway.pod "script" (include "tartan.awaitAnswer" 30)) | nindent 2 }}
