{{- /* Takes (list ROOT NAME SELECTOR RULES), where a rule is (list PORTS PEERS). No peers means anyone. */}}
{{- define "tartan.networkPolicy" }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "tartan.metadata" (slice . 0 2) | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- index . 2 | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    {{- range index . 3 }}
    - ports:
        {{- range first . }}
        - {port: {{ . }}, protocol: TCP}
        {{- end }}
      {{- with last . }}
      from:
        {{- toYaml . | nindent 8 }}
      {{- end }}
    {{- end }}
{{- end }}

{{- if .Values.networkPolicy.enabled }}
{{- $policy := .Values.networkPolicy }}
{{- $members := include "tartan.memberSelector" . }}
{{- $etcd := include "tartan.selector" (list . "etcd") }}
{{- $fromMembers := list (dict "podSelector" (dict "matchLabels" (fromYaml $members))) }}
{{- $fromEtcd := list (dict "podSelector" (dict "matchLabels" (fromYaml $etcd))) }}
{{- $fromRelease := dict "podSelector" (dict "matchLabels" (include "tartan.releaseSelector" . | fromYaml)) }}
{{- $clients := empty $policy.gatewayFrom | ternary list (append $policy.gatewayFrom $fromRelease) }}
{{- $observers := append $policy.metricsFrom $fromRelease }}

{{- include "tartan.networkPolicy" (list . "members" $members (list (list (list 7072) $fromMembers) (list (list 7073) $observers))) }}
{{- include "tartan.networkPolicy" (list . "gateway" (include "tartan.selector" (list . "gateway")) (list (list (list 7070 7071) $clients))) }}
{{- if not .Values.etcd.external.endpoints }}
{{- include "tartan.networkPolicy" (list . "etcd" $etcd (list (list (list 2379) $fromMembers) (list (list 2379 2380) $fromEtcd) (list (list 2381) $observers))) }}
{{- end }}
{{- if include "tartan.bundlesPrometheus" . }}
{{- include "tartan.networkPolicy" (list . "prometheus" (include "tartan.selector" (list . "prometheus")) (list (list (list 9090) $observers))) }}
{{- end }}
{{- end }}
