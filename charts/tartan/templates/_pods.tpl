{{/* What every pod's spec has. Takes (list ROOT POD), where POD is a component's `pod` value. */}}
{{- define "tartan.podBasics" -}}
{{- $ := first . -}}
# A Service named tartan would otherwise set TARTAN_PORT, which is a setting.
enableServiceLinks: false
securityContext:
  {{- toYaml $.Values.podSecurityContext | nindent 2 }}
{{- with $.Values.image.pullSecrets }}
imagePullSecrets:
  {{- range . }}
  - name: {{ . | quote }}
  {{- end }}
{{- end }}
{{- with pick (last .) "nodeSelector" "tolerations" "affinity" "priorityClassName" }}
{{ toYaml . }}
{{- end }}
{{- end }}

{{/* A pod template's metadata. Takes (list LABELS POD). */}}
{{- define "tartan.podMetadata" -}}
labels:
  {{- merge (fromYaml (first .)) ((last .).labels | default dict) | toYaml | nindent 2 }}
{{- with (last .).annotations }}
annotations:
  {{- toYaml . | nindent 2 }}
{{- end }}
{{- end }}

{{/* Takes ROOT. */}}
{{- define "tartan.containerBasics" -}}
imagePullPolicy: {{ .Values.image.pullPolicy }}
terminationMessagePolicy: FallbackToLogsOnError
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: {drop: [ALL]}
{{- end }}

{{/* Spreads the pods of a selector over nodes and zones. Takes (list SELECTOR ONE-PER-NODE). */}}
{{- define "tartan.spread" -}}
{{- $selector := first . -}}
topologySpreadConstraints:
  {{- range list "kubernetes.io/hostname" "topology.kubernetes.io/zone" }}
  - topologyKey: {{ . }}
    maxSkew: 1
    {{- if and (index $ 1) (eq . "kubernetes.io/hostname") }}
    whenUnsatisfiable: DoNotSchedule
    # With fewer nodes than this, an empty one is assumed, so a second pod on any node is a skew of 2.
    minDomains: 10000
    {{- else }}
    whenUnsatisfiable: ScheduleAnyway
    {{- end }}
    labelSelector:
      matchLabels:
        {{- $selector | nindent 8 }}
  {{- end }}
{{- end }}

{{/* Takes (list METADATA SELECTOR). */}}
{{- define "tartan.disruptionBudget" -}}
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- first . | nindent 2 }}
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      {{- last . | nindent 6 }}
{{- end }}

{{/* Takes a `storage` value. */}}
{{- define "tartan.claimSpec" -}}
accessModes: [ReadWriteOnce]
{{- with .className }}
storageClassName: {{ . | quote }}
{{- end }}
resources:
  requests:
    storage: {{ .size | quote }}
{{- end }}

{{/* The end of a StatefulSet's spec. Takes (list SELECTOR STORAGE). */}}
{{- define "tartan.keptVolumes" -}}
persistentVolumeClaimRetentionPolicy: {whenDeleted: Retain, whenScaled: Retain}
volumeClaimTemplates:
  - metadata:
      name: data
      labels:
        {{- first . | nindent 8 }}
    spec:
      {{- include "tartan.claimSpec" (last .) | nindent 6 }}
{{- end }}

{{/* Turns a map of flags by their camel-case names into variables. toJson keeps exponents out of large numbers. */}}
{{- define "tartan.variables" -}}
{{- range $key, $value := . }}
{{- if kindIs "slice" $value }}{{ $value = join (ternary "\n" "," (eq $key "graphColumn")) $value }}{{ end }}
- name: TARTAN_{{ snakecase $key | upper }}
  value: {{ kindIs "string" $value | ternary $value (toJson $value) | replace "$(" "$$(" | quote }}
{{- end }}
{{- end }}

{{/* Takes (list VARIABLE SECRET KEY). */}}
{{- define "tartan.secretVariable" -}}
- name: {{ index . 0 }}
  valueFrom:
    secretKeyRef: {name: {{ index . 1 | quote }}, key: {{ index . 2 }}}
{{- end }}

{{/* What `tartan` needs to call this release's gateway as the administrator. Takes (list ROOT ENDPOINT), where no endpoint means the Service. */}}
{{- define "tartan.clientVariables" -}}
{{- $ := first . -}}
{{- $host := printf "%s.%s" (include "tartan.name" $) (include "tartan.domain" $) -}}
{{ include "tartan.secretVariable" (list "TARTAN_TOKEN" (include "tartan.secretName" $) "admin-token") }}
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

{{/* The gateway's authority without its key. Takes ROOT. */}}
{{- define "tartan.authorityVolume" -}}
- name: gateway-tls
  secret:
    secretName: {{ .Values.tls.gatewaySecret | quote }}
    optional: true
    items: [{key: ca.crt, path: ca.crt}]
{{- end }}
