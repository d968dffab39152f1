{{- /* Old backups go only once the new one is whole, and only this store's. */}}
{{- define "tartan.backupScript" -}}
{{ include "tartan.awaitAnswer" 60 }}
stem=/backups/{{ include "tartan.name" . }}
tartan backup "${stem}_`date -u +%Y%m%dT%H%M%SZ`.nq.gz"
ls -r "${stem}"_*.nq.gz | tail -n +{{ add1 .Values.backup.keep }} | xargs -r rm -v
{{- end }}

{{- if .Values.backup.enabled }}
{{- $backup := .Values.backup }}
{{- $metadata := include "tartan.metadata" (list . "backup") }}
{{- $name := (fromYaml $metadata).name }}
{{- $client := dict "root" . "name" "backup" "pod" $backup.pod "claim" ($backup.existingClaim | default $name) }}
{{- if not $backup.existingClaim }}
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  {{- $metadata | nindent 2 }}
  annotations:
    helm.sh/resource-policy: keep
spec:
  {{- include "tartan.claimSpec" $backup.storage | nindent 2 }}
---
{{- $template := include "tartan.clientTemplate" (merge (dict "script" "test -w /backups") $client) }}
# Most classes bind a claim only once a pod mounts it, and `helm --wait` waits for that.
apiVersion: batch/v1
kind: Job
metadata:
  {{- /* A Job cannot be changed, so another template gets another name. */}}
  {{- set (fromYaml $metadata) "name" (printf "%s-claim-%s" $name (sha256sum $template | trunc 8)) | toYaml | nindent 2 }}
spec:
  backoffLimit: 2
  template:
    {{- $template | nindent 4 }}
---
{{- end }}
apiVersion: batch/v1
kind: CronJob
metadata:
  {{- $metadata | nindent 2 }}
spec:
  schedule: {{ $backup.schedule | quote }}
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 2
      template:
        {{- include "tartan.clientTemplate" (merge (dict "script" (include "tartan.backupScript" .)) $client) | nindent 8 }}
{{- end }}
