{{- /*
Whoever scales owns `replicas`, so it is left out, unless that would take the column back to one row.
Gives the count to write in that case. Takes (list ROOT NAME LIVE).
*/}}
{{- define "tartan.countToKeep" -}}
{{- $live := last . -}}
{{- if not $live -}}
  {{- /* The pods of a StatefulSet that was deleted as an orphan, to change its storage. */ -}}
  {{- $count := 0 -}}
  {{- range $row, $_ := include "tartan.podsOf" (slice . 0 2) | fromJson }}{{ $count = max $count (add1 $row) }}{{ end -}}
  {{- with $count }}{{ . }}{{ end -}}
{{- else if eq (dig "metadata" "annotations" "tartan/sets-replicas" "" $live) "true" -}}
  {{- /* Helm resets a field that it once set and then omits. Under server-side apply, not if a scaler owns it too. */ -}}
  {{- $owners := dig "metadata" "managedFields" list $live | toJson -}}
  {{- if not (and (contains `"operation":"Apply"` $owners) (contains `"subresource":"scale"` $owners)) -}}
    {{- $live.spec.replicas -}}
  {{- end -}}
{{- end -}}
{{- end }}

{{- /* Without a limit a process sees all the cores of its node, though it has asked for few. Takes a column's values. */}}
{{- define "tartan.threads" -}}
{{- $resources := .resources | default dict -}}
{{- $cpu := ($resources.limits).cpu | default ($resources.requests).cpu | default 0 | toString -}}
{{- $cores := divf (trimSuffix "m" $cpu) (hasSuffix "m" $cpu | ternary 1000 1) | ceil | int | min 256 -}}
{{- with .threads | default $cores }}{{ . }}{{ end -}}
{{- end }}

{{- $mode := .Values.autoscaling.mode }}
{{- range $column := until (int .Values.columns) }}
{{- $name := printf "%s-column-%d" (include "tartan.name" $) $column }}
{{- $own := include "tartan.column" (list $ $column) | fromYaml }}
{{- $selector := printf "%s\ntartan/column: \"%d\"" (include "tartan.selector" (list $ "data-node")) $column }}
{{- $metadata := set (include "tartan.metadata" (list $ "data-node") | fromYaml) "name" $name | toYaml }}
{{- $live := lookup "apps/v1" "StatefulSet" $.Release.Namespace $name }}
{{- /* A column with no row to spare has nobody to wait for. */}}
{{- $hold := gt (int $own.rows.min) (int $own.rows.minInSync) | ternary (int (dig "holdSeconds" 300 $own.rows)) 0 }}
{{- $flags := dict "column" (toString $column) }}
{{- if or $own.threads (not (hasKey $.Values.settings "threads")) }}
{{- with include "tartan.threads" $own }}{{ $_ := set $flags "threads" . }}{{ end }}
{{- end }}
{{- if $hold }}{{ $flags = merge $flags (dict "shutdownHold" (printf "%ds" $hold) "minInSync" $own.rows.minInSync) }}{{ end }}
{{- $template := include "tartan.servicePod" (dict "root" $ "service" "data-node" "selector" $selector "own" $own "flags" $flags "holdSeconds" $hold) }}
{{- $replicas := eq $mode "none" | ternary $own.rows.min (include "tartan.countToKeep" (list $ $name $live)) }}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  {{- $metadata | nindent 2 }}
  annotations:
    {{- include "tartan.storageAnnotation" (list $live $own.storage) | nindent 4 }}
    {{- include "tartan.templateAnnotation" (list $ $live $template $own.rows.minInSync) | nindent 4 }}
    tartan/sets-replicas: {{ not (empty $replicas) | quote }}
spec:
  {{- with $replicas }}
  replicas: {{ . }}
  {{- end }}
  serviceName: {{ include "tartan.name" $ }}-members
  # A stale row 0 is not ready until it has copied a higher row, which therefore cannot wait for it.
  podManagementPolicy: Parallel
  minReadySeconds: 5
  selector:
    matchLabels:
      {{- $selector | nindent 6 }}
  template:
    {{- $template | nindent 4 }}
  {{- include "tartan.keptVolumes" (list $selector $own.storage) | nindent 2 }}
---
{{ include "tartan.disruptionBudget" (list $metadata $selector) }}
{{- if eq $mode "keda" }}
{{- $scaling := $.Values.autoscaling }}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  {{- $metadata | nindent 2 }}
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: StatefulSet, name: {{ $name }}}
  minReplicaCount: {{ $own.rows.min }}
  maxReplicaCount: {{ $own.rows.max }}
  # No `fallback`: while the query fails or is empty, the count stays as it is.
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        scaleDown:
          stabilizationWindowSeconds: {{ $scaling.scaleDownWindowSeconds }}
          policies:
            - {type: Pods, value: 1, periodSeconds: {{ $scaling.scaleDownWindowSeconds }}}
  triggers:
    - type: prometheus
      metricType: AverageValue
      metadata:
        serverAddress: {{ include "tartan.prometheusUrl" $ | quote }}
        query: {{ printf `sum(rate(tartan_read_busy_seconds_total{%s,column="%d"}[%ds]))` (include "tartan.seriesSelector" $) $column (int $scaling.loadWindowSeconds) | quote }}
        threshold: {{ divf $scaling.targetBusyPercent 100 | quote }}
        ignoreNullValues: "false"
{{- end }}
{{- end }}
