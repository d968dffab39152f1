{{- define "tartan.etcdPod" -}}
{{- $etcd := .Values.etcd }}
{{- $name := printf "%s-etcd" (include "tartan.name" .) }}
{{- $selector := include "tartan.selector" (list . "etcd") }}
{{- $host := printf "$(POD_NAME).%s.%s" $name (include "tartan.domain" .) }}
{{- $members := list }}
{{- range until (int $etcd.replicas) }}
{{- $members = append $members (printf "%s-%d=http://%s:2380" $name . (include "tartan.etcdHost" (list $ .))) }}
{{- end -}}
metadata:
  {{- include "tartan.podMetadata" (list $selector $etcd.pod) | nindent 2 }}
spec:
  {{- include "tartan.spreadPodBasics" (list . $etcd.pod $selector "StatefulSet" false) | nindent 2 }}
  automountServiceAccountToken: false
  containers:
    - name: etcd
      image: {{ $etcd.image | quote }}
      {{- include "tartan.containerBasics" . | nindent 6 }}
      command:
        - etcd
        - --name=$(POD_NAME)
        - --data-dir=/data/etcd
        - --listen-client-urls=http://0.0.0.0:2379
        - --advertise-client-urls=http://{{ $host }}:2379
        - --listen-peer-urls=http://0.0.0.0:2380
        - --initial-advertise-peer-urls=http://{{ $host }}:2380
        - --listen-metrics-urls=http://0.0.0.0:2381
        - --initial-cluster={{ join "," $members }}
        - --initial-cluster-token={{ $name }}.{{ .Release.Namespace }}
        # Every commit is a revision, and Tartan reads no history.
        - --auto-compaction-mode=revision
        - --auto-compaction-retention=10000
        - --enable-grpc-gateway=false
      env:
        - name: POD_NAME
          valueFrom:
            fieldRef: {fieldPath: metadata.name}
      # The runbook makes this ConfigMap while it replaces a member.
      envFrom:
        - configMapRef: {name: {{ $name }}-rejoin, optional: true}
      ports:
        - {name: client, containerPort: 2379}
        - {name: peer, containerPort: 2380}
        - {name: metrics, containerPort: 2381}
      # /health needs a quorum, and the loss of that is no reason to restart a member.
      livenessProbe:
        tcpSocket: {port: peer}
        initialDelaySeconds: 60
        timeoutSeconds: 5
        failureThreshold: 6
      readinessProbe:
        httpGet: {path: /health, port: metrics}
        periodSeconds: 5
        timeoutSeconds: 5
      resources:
        {{- toYaml $etcd.resources | nindent 8 }}
      volumeMounts:
        - {name: data, mountPath: /data}
{{- end }}

{{- if not .Values.etcd.external.endpoints }}
{{- $etcd := .Values.etcd }}
{{- $name := printf "%s-etcd" (include "tartan.name" .) }}
{{- $metadata := include "tartan.metadata" (list . "etcd") }}
{{- $selector := include "tartan.selector" (list . "etcd") }}
{{- $template := include "tartan.etcdPod" . }}
{{- $live := lookup "apps/v1" "StatefulSet" .Release.Namespace $name }}
apiVersion: v1
kind: Service
metadata:
  {{- $metadata | nindent 2 }}
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    {{- $selector | nindent 4 }}
  ports:
    - {name: client, port: 2379}
    - {name: peer, port: 2380}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  {{- $metadata | nindent 2 }}
  annotations:
    {{- include "tartan.storageAnnotation" (list $live $etcd.storage) | nindent 4 }}
    {{- include "tartan.templateAnnotation" (list . $live $template (add1 (div $etcd.replicas 2))) | nindent 4 }}
spec:
  replicas: {{ $etcd.replicas }}
  serviceName: {{ $name }}
  podManagementPolicy: Parallel
  minReadySeconds: 5
  selector:
    matchLabels:
      {{- $selector | nindent 6 }}
  template:
    {{- $template | nindent 4 }}
  {{- include "tartan.keptVolumes" (list $selector $etcd.storage) | nindent 2 }}
---
{{ include "tartan.disruptionBudget" (list $metadata $selector) }}
{{- end }}
