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

{{/*
What a pod has that is spread over nodes and zones, where it can be. Takes (list ROOT POD SELECTOR KIND ONE-PER-NODE).
Zones are left to anti-affinity: a node that lacks the label of any one spread constraint scores nothing for all of them.
*/}}
{{- define "tartan.spreadPodBasics" -}}
{{- $pod := deepCopy (index . 1) -}}
{{- $peers := dict "matchLabels" (fromYaml (index . 2)) -}}
{{- $preferred := "preferredDuringSchedulingIgnoredDuringExecution" -}}
{{- $otherZones := dict "weight" 50 "podAffinityTerm" (dict "topologyKey" "topology.kubernetes.io/zone" "labelSelector" $peers) -}}
{{- $terms := append (dig "affinity" "podAntiAffinity" $preferred list $pod) $otherZones -}}
{{- $pod = mergeOverwrite $pod (dict "affinity" (dict "podAntiAffinity" (dict $preferred $terms))) -}}
{{ include "tartan.podBasics" (list (first .) $pod) }}
topologySpreadConstraints:
  - topologyKey: kubernetes.io/hostname
    maxSkew: 1
    {{- if last . }}
    whenUnsatisfiable: DoNotSchedule
    # With fewer nodes than this, an empty one is assumed, so a second pod on any node is a skew of 2.
    minDomains: 10000
    {{- else }}
    whenUnsatisfiable: ScheduleAnyway
    {{- end }}
    labelSelector:
      {{- toYaml $peers | nindent 6 }}
    {{- if eq (index . 3) "Deployment" }}
    # The pods that a rollout is about to remove do not count.
    matchLabelKeys: [pod-template-hash]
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
