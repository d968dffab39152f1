{{/* Where `tartan` finds this release's gateway. Takes (list ROOT ENDPOINT), where no endpoint means the Service. */}}
{{- define "tartan.endpointVariables" -}}
{{- $ := first . -}}
{{- $host := printf "%s.%s" (include "tartan.name" $) (include "tartan.domain" $) -}}
- name: TARTAN_ENDPOINT
  value: {{ last . | default (printf "%s:%d" $host (int $.Values.service.grpcPort)) }}
{{- with $.Values.tls.gatewaySecret }}
- name: TARTAN_TLS
  value: "true"
- name: TARTAN_TLS_SERVER_NAME
  value: {{ $.Values.tls.serverName | default $host | quote }}
# Node only warns if the Secret has no ca.crt, as with a certificate of a public authority.
- name: NODE_EXTRA_CA_CERTS
  value: /etc/tartan/gateway-tls/ca.crt
{{- end }}
{{- end }}

{{/*
The spec of a pod that runs one script against this release, as the administrator. Takes a dict of:
  root, name, pod (a `pod` value), script, and optionally claim (which it sees as /backups).
*/}}
{{- define "tartan.clientPod" -}}
{{- $ := .root -}}
{{- $tls := $.Values.tls.gatewaySecret -}}
{{ include "tartan.podBasics" (list $ .pod) }}
automountServiceAccountToken: false
restartPolicy: Never
containers:
  - name: {{ .name }}
    image: {{ include "tartan.image" $ | quote }}
    {{- include "tartan.containerBasics" $ | nindent 4 }}
    command:
      - sh
      - -ec
      - |
        {{- .script | trim | nindent 8 }}
    env:
      {{- include "tartan.secretVariable" (list "TARTAN_TOKEN" (include "tartan.secretName" $) "admin-token") | nindent 6 }}
      {{- include "tartan.endpointVariables" (list $ "") | nindent 6 }}
    resources:
      requests: {cpu: 100m, memory: 256Mi}
      limits: {memory: 512Mi}
    {{- if or .claim $tls }}
    volumeMounts:
      {{- if .claim }}
      - {name: backups, mountPath: /backups}
      {{- end }}
      {{- if $tls }}
      - {name: gateway-tls, mountPath: /etc/tartan/gateway-tls, readOnly: true}
      {{- end }}
volumes:
  {{- with .claim }}
  - name: backups
    persistentVolumeClaim: {claimName: {{ . | quote }}}
  {{- end }}
  {{- with $tls }}
  # The gateway's authority without its key.
  - name: gateway-tls
    secret:
      secretName: {{ . | quote }}
      optional: true
      items: [{key: ca.crt, path: ca.crt}]
  {{- end }}
    {{- end }}
{{- end }}

{{/* The template of a Job's pod. Takes what tartan.clientPod does. */}}
{{- define "tartan.clientTemplate" -}}
metadata:
  {{- include "tartan.podMetadata" (list (include "tartan.selector" (list .root .name)) .pod) | nindent 2 }}
spec:
  {{- include "tartan.clientPod" . | nindent 2 }}
{{- end }}

{{/* A script's wait for a query to be answered. NetworkPolicies take a moment to learn of a new pod. Takes SECONDS. */}}
{{- define "tartan.awaitAnswer" -}}
end=$((`date +%s` + {{ . }}))
until tartan query --timeout 20s 'ASK { ?s ?p ?o }'; do
  [ `date +%s` -lt $end ]
  sleep 2
done
{{- end }}
