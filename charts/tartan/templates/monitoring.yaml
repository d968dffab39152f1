{{- $monitoring := .Values.monitoring }}
{{- $metadata := include "tartan.metadata" (list . "monitoring") | fromYaml }}
{{- $forOperator := merge (deepCopy $metadata) (dict "labels" $monitoring.labels) | toYaml }}
{{- if $monitoring.serviceMonitor }}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  {{- $forOperator | nindent 2 }}
spec:
  selector:
    matchLabels:
      {{- include "tartan.selector" (list . "members") | nindent 6 }}
  endpoints:
    - port: admin
      path: /metrics
      interval: {{ $monitoring.scrapeIntervalSeconds }}s
      relabelings:
        - {action: replace, targetLabel: store, replacement: {{ include "tartan.name" . }}}
{{- end }}
{{- if $monitoring.prometheusRule }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  {{- $forOperator | nindent 2 }}
spec:
  {{- include "tartan.alerts" . | nindent 2 }}
{{- end }}
{{- if $monitoring.dashboards }}
{{- range $path, $_ := .Files.Glob "dashboards/*.json" }}
{{- $name := printf "%s-dashboard-%s" (include "tartan.name" $) (base $path | trimSuffix ".json") }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  {{- merge (dict "name" $name) (deepCopy $metadata) (dict "labels" $monitoring.dashboardLabels) | toYaml | nindent 2 }}
data:
  tartan-{{ base $path }}: {{ $.Files.Get $path | fromJson | toJson | quote }}
{{- end }}
{{- end }}
