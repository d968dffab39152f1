{{/* Refuses values that contradict each other. What one value can get wrong by itself is in the schema. */}}
{{- define "tartan.checkValues" -}}
{{- $values := .Values -}}
{{- $mode := $values.autoscaling.mode -}}
{{- if gt (len (include "tartan.name" .)) 40 -}}
  {{- fail "the release's name is too long: with -tartan added, it may have 40 characters" -}}
{{- end -}}
{{- range $column, $_ := $values.columnOverrides -}}
  {{- if ge (atoi $column) (int $values.columns) -}}
    {{- fail (printf "columnOverrides.%s: the columns are 0 to %d" $column (sub $values.columns 1)) -}}
  {{- end -}}
{{- end -}}
{{- range $column := prepend (keys $values.columnOverrides) "" -}}
  {{- $rows := (include "tartan.column" (list $ $column) | fromYaml).rows -}}
  {{- $path := empty $column | ternary "rows" (printf "columnOverrides.%s.rows" $column) -}}
  {{- if lt (int $rows.min) (int $rows.minInSync) -}}
    {{- fail (printf "%s.min is %v, so no write could reach rows.minInSync (%v) rows: lower that too" $path $rows.min $rows.minInSync) -}}
  {{- end -}}
  {{- if and (ne $mode "none") (gt (int $rows.min) (int $rows.max)) -}}
    {{- fail (printf "%s.min (%v) is above its max (%v)" $path $rows.min $rows.max) -}}
  {{- end -}}
{{- end -}}
{{- if ne $mode "none" -}}
  {{- if not (or $values.prometheus.enabled $values.prometheus.externalUrl) -}}
    {{- fail "autoscaling reads Prometheus: set prometheus.enabled or prometheus.externalUrl, or autoscaling.mode=none" -}}
  {{- end -}}
  {{- if lt (int $values.autoscaling.loadWindowSeconds) (mul 4 $values.monitoring.scrapeIntervalSeconds) -}}
    {{- fail "autoscaling.loadWindowSeconds must span four of monitoring.scrapeIntervalSeconds" -}}
  {{- end -}}
{{- end -}}
{{- if and (eq $mode "keda") (gt (int $values.autoscaling.scaleDownWindowSeconds) 1800) -}}
  {{- fail "under KEDA, autoscaling.scaleDownWindowSeconds is at most 1800" -}}
{{- end -}}
{{- if and $values.ingress.enabled (not $values.ingress.host) -}}
  {{- fail "ingress.enabled needs ingress.host" -}}
{{- end -}}
{{- with $values.etcd.external -}}
  {{- if and (not .endpoints) (or .prefix .credentialsSecret .tlsSecret) -}}
    {{- fail "the values under etcd.external need etcd.external.endpoints" -}}
  {{- end -}}
  {{- if and .clientCertificate (not .tlsSecret) -}}
    {{- fail "etcd.external.clientCertificate needs etcd.external.tlsSecret" -}}
  {{- end -}}
{{- end -}}
{{- end }}

{{/* Where the catalog is. The rows' volumes are of no use without the one that they were written under. */}}
{{- define "tartan.catalog" -}}
{{- if .Values.etcd.external.endpoints -}}
an external etcd, under the prefix {{ include "tartan.etcdPrefix" . }}
{{- else -}}
a bundled etcd of {{ .Values.etcd.replicas }} in {{ .Values.clusterDomain }}
{{- end -}}
{{- end }}

{{/* Refuses a change that would strand data. Takes (list ROOT LAYOUT), the data of the live layout ConfigMap. */}}
{{- define "tartan.checkChange" -}}
{{- $ := first . -}}
{{- $before := last . -}}
{{- $columns := int $.Values.columns -}}
{{- /* A word given for an earlier change must not pass for this one. */ -}}
{{- $confirmed := and (eq (int $.Values.repartitionedTo) $columns) (ne (atoi $before.repartitionedTo) $columns) -}}
{{- if and (lt $columns (atoi $before.columns)) (not $confirmed) -}}
  {{- fail (printf "going from %s columns to %d would strand the data of the rest. Run `tartan repartition --columns %d` first, and then add --set repartitionedTo=%d (if it has that value from before, upgrade once with 0)" $before.columns $columns $columns $columns) -}}
{{- end -}}
{{- if ne $before.catalog (include "tartan.catalog" $) -}}
  {{- fail (printf "the store's catalog is in %s, and a change to %s would strand its data. Back it up, and restore it into a new release" $before.catalog (include "tartan.catalog" $)) -}}
{{- end -}}
{{- end }}

{{/* Records a StatefulSet's storage, and refuses a change that Kubernetes would reject halfway through an upgrade. Takes (list LIVE STORAGE). */}}
{{- define "tartan.storageAnnotation" -}}
{{- $wanted := printf "%s %s" (last .).size (last .).className | trim -}}
{{- $before := dig "metadata" "annotations" "tartan/storage" $wanted (first .) -}}
{{- if ne $before $wanted -}}
  {{- $name := (first .).metadata.name -}}
  {{- fail (printf "the storage of %s cannot go from %q to %q in place. Resize its claims, run `kubectl delete statefulset %s --cascade=orphan`, and upgrade again" $name $before $wanted $name) -}}
{{- end -}}
tartan/storage: {{ $wanted | quote }}
{{- end }}

{{/* Whether each pod of a StatefulSet is ready, by its number, as JSON. Stopping pods are left out. Takes (list ROOT NAME). */}}
{{- define "tartan.podsOf" -}}
{{- $stem := printf "%s-" (last .) -}}
{{- $pods := dict -}}
{{- range (lookup "v1" "Pod" (first .).Release.Namespace "").items -}}
  {{- if and (regexMatch (printf "^%s[0-9]+$" $stem) .metadata.name) (not .metadata.deletionTimestamp) -}}
    {{- $ready := false -}}
    {{- range (.status).conditions }}{{ if eq .type "Ready" }}{{ $ready = eq .status "True" }}{{ end }}{{ end -}}
    {{- $_ := set $pods (trimPrefix $stem .metadata.name) $ready -}}
  {{- end -}}
{{- end -}}
{{- toJson $pods -}}
{{- end }}

{{/*
Records a StatefulSet's pod template, and refuses a new one while its rollout would stop a pod that cannot be spared:
Kubernetes begins with the highest pod, whether or not a lower one is down. Takes (list ROOT LIVE TEMPLATE NEEDED).
*/}}
{{- define "tartan.templateAnnotation" -}}
{{- $ := first . -}}
{{- $live := index . 1 -}}
{{- $digest := sha256sum (index . 2) -}}
{{- if and $live (ne (dig "metadata" "annotations" "tartan/template" "" $live) $digest) (not $.Values.rollWhileDegraded) -}}
  {{- $name := $live.metadata.name -}}
  {{- $pods := include "tartan.podsOf" (list $ $name) | fromJson -}}
  {{- $ready := 0 -}}
  {{- $down := "" -}}
  {{- $passedOver := "" -}}
  {{- range until (int $live.spec.replicas) -}}
    {{- if get $pods (toString .) }}{{ $ready = add1 $ready }}{{ $passedOver = $down }}{{ else }}{{ $down = printf "%s-%d" $name . }}{{ end -}}
  {{- end -}}
  {{- if and $passedOver (eq $ready (int (last .))) -}}
    {{- fail (printf "%s is not ready, and this upgrade would restart a pod of %s that cannot be spared until it is. Wait for it or mend it; if this upgrade is the cure, see rollWhileDegraded in docs/kubernetes.md" $passedOver $name) -}}
  {{- end -}}
{{- end -}}
tartan/template: {{ $digest | quote }}
{{- end }}
