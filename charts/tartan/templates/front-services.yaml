{{- $flags := dict "gateway" (include "tartan.gatewayFlags" . | fromYaml) "coordinator" (include "tartan.coordinatorFlags" . | fromYaml) }}
{{- range $service := list "gateway" "planner" "coordinator" "partitioner" }}
{{- $own := get $.Values $service }}
{{- $metadata := include "tartan.metadata" (list $ $service) }}
{{- $selector := include "tartan.selector" (list $ $service) }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- $metadata | nindent 2 }}
spec:
  replicas: {{ $own.replicas }}
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  selector:
    matchLabels:
      {{- $selector | nindent 6 }}
  template:
    {{- include "tartan.servicePod" (dict "root" $ "service" $service "selector" $selector "own" $own "flags" (get $flags $service)) | nindent 4 }}
---
{{ include "tartan.disruptionBudget" (list $metadata $selector) }}
{{- end }}
