{{/* The stem of every name. It cannot be overridden, because volumes are found by name. */}}
{{- define "tartan.name" -}}
{{- if contains "tartan" .Release.Name }}{{ .Release.Name }}{{ else }}{{ .Release.Name }}-tartan{{ end -}}
{{- end }}

{{- define "tartan.domain" -}}
{{ .Release.Namespace }}.svc.{{ .Values.clusterDomain }}
{{- end }}

{{/* Every object of the release. Selectors cannot change, so they hold no version. */}}
{{- define "tartan.releaseSelector" -}}
app.kubernetes.io/name: tartan
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{/* Takes (list ROOT COMPONENT), as do the next two. */}}
{{- define "tartan.selector" -}}
{{ include "tartan.releaseSelector" (first .) }}
app.kubernetes.io/component: {{ last . }}
{{- end }}

{{- define "tartan.labels" -}}
{{- $ := first . -}}
{{ include "tartan.selector" . }}
app.kubernetes.io/version: {{ $.Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ $.Release.Service }}
helm.sh/chart: {{ printf "%s-%s" $.Chart.Name $.Chart.Version | replace "+" "_" }}
{{- end }}

{{/* The metadata of an object that is named after its component. */}}
{{- define "tartan.metadata" -}}
name: {{ include "tartan.name" (first .) }}-{{ last . }}
namespace: {{ (first .).Release.Namespace | quote }}
labels:
  {{- include "tartan.labels" . | nindent 2 }}
{{- end }}

{{/* The pods of the five services. */}}
{{- define "tartan.memberSelector" -}}
{{ include "tartan.releaseSelector" . }}
tartan/member: "true"
{{- end }}

{{- define "tartan.image" -}}
{{ .Values.image.repository }}:{{ .Values.image.tag | default .Chart.AppVersion }}
{{- end }}

{{- define "tartan.secretName" -}}
{{ .Values.auth.existingSecret | default (printf "%s-credentials" (include "tartan.name" .)) }}
{{- end }}

{{/* `dataNode` and `rows` with one column's overrides, as YAML. Takes (list ROOT COLUMN). */}}
{{- define "tartan.column" -}}
{{- $ := first . -}}
{{- $general := set (deepCopy $.Values.dataNode) "rows" (deepCopy $.Values.rows) -}}
{{- mergeOverwrite $general (get $.Values.columnOverrides (toString (last .)) | default dict) | toYaml -}}
{{- end }}

{{- define "tartan.etcdEndpoints" -}}
{{- $endpoints := .Values.etcd.external.endpoints -}}
{{- if not $endpoints -}}
  {{- range until (int .Values.etcd.replicas) -}}
    {{- $endpoints = append $endpoints (printf "http://%s:2379" (include "tartan.etcdHost" (list $ .))) -}}
  {{- end -}}
{{- end -}}
{{- join "," $endpoints -}}
{{- end }}

{{/* Takes (list ROOT ORDINAL). */}}
{{- define "tartan.etcdHost" -}}
{{- $name := include "tartan.name" (first .) -}}
{{ $name }}-etcd-{{ last . }}.{{ $name }}-etcd.{{ include "tartan.domain" (first .) }}
{{- end }}

{{- define "tartan.bundlesPrometheus" -}}
{{- if and .Values.prometheus.enabled (not .Values.prometheus.externalUrl) }}true{{ end -}}
{{- end }}

{{- define "tartan.prometheusUrl" -}}
{{ .Values.prometheus.externalUrl | default (printf "http://%s-prometheus.%s:9090" (include "tartan.name" .) (include "tartan.domain" .)) }}
{{- end }}

{{/* The label matchers that pick this store's series. */}}
{{- define "tartan.seriesSelector" -}}
namespace="{{ .Release.Namespace }}",store="{{ include "tartan.name" . }}"
{{- end }}

{{/* The rule groups, narrowed to this store so that two releases do not raise each other's alerts. */}}
{{- define "tartan.alerts" -}}
{{ .Files.Get "alerts/rules.yaml" | replace `store!=""` (include "tartan.seriesSelector" .) | replace "docs/runbook.md" .Values.monitoring.runbookUrl | trim }}
{{- end }}
