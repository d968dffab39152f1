{{- $mode := .Values.autoscaling.mode }}
{{- range $column := until (int .Values.columns) }}
{{- $name := printf "%s-column-%d" (include "tartan.name" $) $column }}
{{- $own := include "tartan.column" (list $ $column) | fromYaml }}
{{- $selector := printf "%s\ntartan/column: \"%d\"" (include "tartan.selector" (list $ "data-node")) $column }}
{{- $metadata := set (include "tartan.metadata" (list $ "data-node") | fromYaml) "name" $name | toYaml }}
{{- $live := lookup "apps/v1" "StatefulSet" $.Release.Namespace $name }}
{{- /*
Whoever scales owns `replicas`, so it is left out. But Helm would take a field that it once set
and then omits back to 1, so a column that has had a fixed count is given its live one from then on.
*/}}
{{- $setsReplicas := or (eq $mode "none") (eq (dig "metadata" "annotations" "tartan/sets-replicas" "" $live) "true") }}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  {{- $metadata | nindent 2 }}
  annotations:
    {{- include "tartan.storageAnnotation" (list $live $own.storage) | nindent 4 }}
    tartan/sets-replicas: {{ $setsReplicas | quote }}
spec:
  {{- if $setsReplicas }}
  replicas: {{ eq $mode "none" | ternary $own.rows.min (dig "spec" "replicas" 1 $live) }}
  {{- end }}
  serviceName: {{ include "tartan.name" $ }}-members
  # A stale row 0 is not ready until it has copied a higher row, which therefore cannot wait for it.
  podManagementPolicy: Parallel
  minReadySeconds: 5
  selector:
    matchLabels:
      {{- $selector | nindent 6 }}
  template:
    {{- include "tartan.servicePod" (dict "root" $ "service" "data-node" "selector" $selector "own" $own "flags" (dict "column" (toString $column))) | nindent 4 }}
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
