{{- if .Values.backup.enabled }}
{{- $backup := .Values.backup }}
{{- $metadata := include "tartan.metadata" (list . "backup") }}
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
        metadata:
          {{- include "tartan.podMetadata" (list (include "tartan.selector" (list . "backup")) $backup.pod) | nindent 10 }}
        spec:
          {{- include "tartan.podBasics" (list . $backup.pod) | nindent 10 }}
          automountServiceAccountToken: false
          restartPolicy: Never
          containers:
            - name: backup
              image: {{ include "tartan.image" . | quote }}
              {{- include "tartan.containerBasics" . | nindent 14 }}
              # Old backups go only once the new one is whole, and only this store's.
              command:
                - sh
                - -ec
                - |
                  stem=/backups/{{ include "tartan.name" . }}
                  tartan backup "${stem}_`date -u +%Y%m%dT%H%M%SZ`.nq.gz"
                  ls -r "${stem}"_*.nq.gz | tail -n +{{ add1 $backup.keep }} | xargs -r rm -v
              env:
                {{- include "tartan.clientVariables" (list . "") | nindent 16 }}
              resources:
                requests: {cpu: 100m, memory: 256Mi}
                limits: {memory: 512Mi}
              volumeMounts:
                - {name: backups, mountPath: /backups}
                {{- if .Values.tls.gatewaySecret }}
                - {name: gateway-tls, mountPath: /etc/tartan/gateway-tls, readOnly: true}
                {{- end }}
          volumes:
            - name: backups
              persistentVolumeClaim:
                claimName: {{ $backup.existingClaim | default (printf "%s-backup" (include "tartan.name" .)) | quote }}
            {{- if .Values.tls.gatewaySecret }}
            {{- include "tartan.authorityVolume" . | nindent 12 }}
            {{- end }}
{{- end }}
