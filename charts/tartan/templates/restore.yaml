{{- /* A new store answers before its columns have rows enough to take a write. */}}
{{- define "tartan.restoreScript" -}}
file=`ls -t /backups/{{ .Values.restore.file | default "*.nq.gz" }} | head -n 1`
[ -n "$file" ]
until status=`tartan status --json` && ! echo "$status" | grep -q '"writable": *false'; do sleep 2; done
echo "Restoring $file"
tartan restore "$file"
{{- end }}

{{- with (.Values.restore).claim }}
# A hook, so that it runs once, and `helm install` fails if it does.
apiVersion: batch/v1
kind: Job
metadata:
  {{- include "tartan.metadata" (list $ "restore") | nindent 2 }}
  annotations:
    helm.sh/hook: post-install
    helm.sh/hook-delete-policy: before-hook-creation,hook-succeeded
spec:
  backoffLimit: 2
  template:
    {{- include "tartan.clientTemplate" (dict "root" $ "name" "restore" "pod" $.Values.backup.pod "claim" . "script" (include "tartan.restoreScript" $)) | nindent 4 }}
{{- end }}
