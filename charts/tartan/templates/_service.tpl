{{/*
The pod template of one of the five services. Takes a dict of:
  root, service, selector, own (the service's values), and optionally flags (by their camel-case names) and holdSeconds.
*/}}
{{- define "tartan.servicePod" -}}
{{- $ := .root -}}
{{- $values := $.Values -}}
{{- $name := include "tartan.name" $ -}}
{{- $isGateway := eq .service "gateway" -}}
{{- $scales := and (eq .service "coordinator") (eq $values.autoscaling.mode "builtin") -}}
{{- $etcd := $values.etcd.external -}}

{{- $secrets := dict -}}
{{- $flags := merge (dict "memory" .own.memory "internalHost" "0.0.0.0" "etcd" (include "tartan.etcdEndpoints" $) "clusterSecretFile" "/etc/tartan/credentials/cluster-secret") (.flags | default dict) -}}
{{- with $values.tls.clusterSecret -}}
  {{- $_ := set $secrets "cluster-tls" . -}}
  {{- $flags = merge $flags (dict "clusterTlsCa" "/etc/tartan/cluster-tls/ca.crt" "clusterTlsCert" "/etc/tartan/cluster-tls/tls.crt" "clusterTlsKey" "/etc/tartan/cluster-tls/tls.key") -}}
  {{- if $values.tls.clusterOptional }}{{ $_ := set $flags "clusterTlsOptional" true }}{{ end -}}
{{- end -}}
{{- if $etcd.endpoints -}}
  {{- $_ := set $flags "etcdPrefix" (include "tartan.etcdPrefix" $) -}}
  {{- with $etcd.tlsSecret -}}
    {{- $_ := set $secrets "etcd-tls" . -}}
    {{- $_ := set $flags "etcdTlsCa" "/etc/tartan/etcd-tls/ca.crt" -}}
  {{- end -}}
  {{- if $etcd.clientCertificate -}}
    {{- $flags = merge $flags (dict "etcdTlsCert" "/etc/tartan/etcd-tls/tls.crt" "etcdTlsKey" "/etc/tartan/etcd-tls/tls.key") -}}
  {{- end -}}
{{- end -}}
{{- if $isGateway -}}
  {{- $flags = merge $flags (dict "adminTokenFile" "/etc/tartan/credentials/admin-token" "tokenFile" "/etc/tartan/credentials/admin-token") -}}
  {{- with $values.tls.gatewaySecret -}}
    {{- $_ := set $secrets "gateway-tls" . -}}
    {{- $flags = merge $flags (dict "tlsCert" "/etc/tartan/gateway-tls/tls.crt" "tlsKey" "/etc/tartan/gateway-tls/tls.key") -}}
  {{- end -}}
  {{- with $values.auth.tokensSecret -}}
    {{- $_ := set $secrets "tokens" . -}}
    {{- $_ := set $flags "authTokensFile" "/etc/tartan/tokens/tokens" -}}
  {{- end -}}
{{- end -}}
{{- range $key, $value := $values.settings -}}
  {{- if hasKey $flags $key }}{{ fail (printf "settings.%s: the chart sets this flag from its own values" $key) }}{{ end -}}
  {{- $_ := set $flags $key $value -}}
{{- end -}}

metadata:
  {{- include "tartan.podMetadata" (list (printf "%s\ntartan/member: \"true\"" .selector) .own.pod) | nindent 2 }}
spec:
  {{- include "tartan.spreadPodBasics" (list $ .own.pod .selector (eq .service "data-node" | ternary "StatefulSet" "Deployment") .own.oneRowPerNode) | nindent 2 }}
  {{- if $scales }}
  serviceAccountName: {{ $name }}-coordinator
  {{- end }}
  automountServiceAccountToken: {{ $scales }}
  # After any delay or hold, a service drains for at most 20 s, and a row then closes its store.
  terminationGracePeriodSeconds: {{ add 60 $values.shutdownDelaySeconds (.holdSeconds | default 0) }}
  containers:
    - name: {{ .service }}
      image: {{ include "tartan.image" $ | quote }}
      {{- include "tartan.containerBasics" $ | nindent 6 }}
      command: [tartan, service, {{ .service }}, --data, /data]
      env:
        - name: TARTAN_ADVERTISE
          valueFrom:
            fieldRef: {fieldPath: status.podIP}
        {{- include "tartan.variables" $flags | trim | nindent 8 }}
        {{- with $etcd.credentialsSecret }}
        {{- include "tartan.secretVariable" (list "TARTAN_ETCD_USERNAME" . "username") | nindent 8 }}
        {{- include "tartan.secretVariable" (list "TARTAN_ETCD_PASSWORD" . "password") | nindent 8 }}
        {{- end }}
        {{- if $isGateway }}
        # For `kubectl exec`. It calls this very pod, since the Service is empty while a column cannot answer.
        {{- include "tartan.endpointVariables" (list $ "$(TARTAN_ADVERTISE):7071") | nindent 8 }}
        - {name: no_grpc_proxy, value: $(TARTAN_ADVERTISE)}
        {{- if contains "$(TARTAN_TOKEN)" (toJson $values.extraEnv) }}
        # Kubernetes would otherwise leave that reference as it is, to be taken for a token.
        {{- include "tartan.secretVariable" (list "TARTAN_TOKEN" (include "tartan.secretName" $) "admin-token") | nindent 8 }}
        {{- end }}
        {{- end }}
        {{- with $values.extraEnv }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
      ports:
        {{- if $isGateway }}
        - {name: http, containerPort: 7070}
        - {name: grpc, containerPort: 7071}
        {{- end }}
        - {name: internal, containerPort: 7072}
        - {name: admin, containerPort: 7073}
      # /healthz depends on neither etcd nor peers, and answers while a row replays its log or copies.
      startupProbe:
        httpGet: {path: /healthz, port: admin}
        periodSeconds: 2
        timeoutSeconds: 5
        failureThreshold: 150
      livenessProbe:
        httpGet: {path: /healthz, port: admin}
        periodSeconds: 10
        timeoutSeconds: 10
        failureThreshold: 6
      readinessProbe:
        httpGet: {path: /readyz, port: admin}
        periodSeconds: 2
        timeoutSeconds: 5
        failureThreshold: 3
      resources:
        {{- toYaml .own.resources | nindent 8 }}
      volumeMounts:
        - {name: data, mountPath: /data}
        - {name: tmp, mountPath: /tmp}
        - {name: credentials, mountPath: /etc/tartan/credentials, readOnly: true}
        {{- range $volume, $_ := $secrets }}
        - {name: {{ $volume }}, mountPath: /etc/tartan/{{ $volume }}, readOnly: true}
        {{- end }}
  volumes:
    {{- if ne .service "data-node" }}
    - {name: data, emptyDir: {}}
    {{- end }}
    - {name: tmp, emptyDir: {}}
    # Files and not variables, so that a running pod gets the new ones.
    - name: credentials
      secret:
        secretName: {{ include "tartan.secretName" $ | quote }}
        items:
          - {key: cluster-secret, path: cluster-secret}
          {{- if $isGateway }}
          - {key: admin-token, path: admin-token}
          {{- end }}
    {{- range $volume, $secret := $secrets }}
    - name: {{ $volume }}
      secret: {secretName: {{ $secret | quote }}}
    {{- end }}
{{- end }}

{{- define "tartan.etcdPrefix" -}}
{{ .Values.etcd.external.prefix | default (printf "%s.%s" (include "tartan.name" .) .Release.Namespace) }}
{{- end }}

{{- define "tartan.gatewayFlags" -}}
host: 0.0.0.0
shutdownDelay: {{ .Values.shutdownDelaySeconds }}s
{{- if and .Values.ingress.enabled (not (hasKey .Values.settings "publicUrl")) }}
publicUrl: {{ ternary "http" "https" (empty .Values.ingress.tlsSecret) }}://{{ .Values.ingress.host }}
{{- end }}
{{- end }}

{{- define "tartan.coordinatorFlags" -}}
columns: {{ .Values.columns }}
placement: {{ .Values.placement }}
minInSync: {{ .Values.rows.minInSync }}
statefulSets: {{ include "tartan.name" . }}-column-
{{- with .Values.autoscaling }}
{{- if eq .mode "builtin" }}
autoscale: true
prometheus: {{ include "tartan.prometheusUrl" $ | quote }}
prometheusSelector: {{ include "tartan.seriesSelector" $ | quote }}
minRows: {{ $.Values.rows.min }}
maxRows: {{ $.Values.rows.max }}
{{- with $.Values.columnOverrides }}
columnRows:
  {{- range $column, $_ := . }}
  {{- $rows := (include "tartan.column" (list $ $column) | fromYaml).rows }}
  - {{ $column }}={{ $rows.min }}-{{ $rows.max }}
  {{- end }}
{{- end }}
targetBusy: {{ .targetBusyPercent }}
scaleTolerance: {{ .tolerancePercent }}
loadWindow: {{ .loadWindowSeconds }}s
scaleDownWindow: {{ .scaleDownWindowSeconds }}s
scaleInterval: {{ .intervalSeconds }}s
{{- end }}
{{- end }}
{{- end }}
