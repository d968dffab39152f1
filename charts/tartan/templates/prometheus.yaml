{{- define "tartan.prometheusFiles" -}}
prometheus.yaml: |
  global:
    scrape_interval: {{ .Values.monitoring.scrapeIntervalSeconds }}s
    evaluation_interval: {{ .Values.monitoring.scrapeIntervalSeconds }}s
  rule_files: [rules.yaml]
  scrape_configs:
    - job_name: tartan
      # Discovery by DNS needs no access to the Kubernetes API.
      dns_sd_configs:
        - names: [{{ include "tartan.name" . }}-members.{{ include "tartan.domain" . }}.]
          type: A
          port: 7073
          refresh_interval: {{ .Values.monitoring.scrapeIntervalSeconds }}s
      relabel_configs:
        - {target_label: namespace, replacement: {{ .Release.Namespace | quote }}}
        - {target_label: store, replacement: {{ include "tartan.name" . }}}
rules.yaml: |
  {{- include "tartan.alerts" . | nindent 2 }}
{{- end }}

{{- if include "tartan.bundlesPrometheus" . }}
{{- $prometheus := .Values.prometheus }}
{{- $metadata := include "tartan.metadata" (list . "prometheus") }}
{{- $selector := include "tartan.selector" (list . "prometheus") }}
{{- $files := include "tartan.prometheusFiles" . }}
{{- $pod := merge (dict "annotations" (dict "checksum/config" (sha256sum $files))) $prometheus.pod }}
apiVersion: v1
kind: ConfigMap
metadata:
  {{- $metadata | nindent 2 }}
data:
  {{- $files | nindent 2 }}
---
apiVersion: v1
kind: Service
metadata:
  {{- $metadata | nindent 2 }}
spec:
  selector:
    {{- $selector | nindent 4 }}
  ports:
    - {name: http, port: 9090, targetPort: http}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- $metadata | nindent 2 }}
spec:
  replicas: 1
  selector:
    matchLabels:
      {{- $selector | nindent 6 }}
  template:
    metadata:
      {{- include "tartan.podMetadata" (list $selector $pod) | nindent 6 }}
    spec:
      {{- include "tartan.podBasics" (list . $pod) | nindent 6 }}
      automountServiceAccountToken: false
      containers:
        - name: prometheus
          image: {{ $prometheus.image | quote }}
          {{- include "tartan.containerBasics" . | nindent 10 }}
          command:
            - prometheus
            - --config.file=/etc/prometheus/prometheus.yaml
            - --storage.tsdb.path=/data
            - --storage.tsdb.retention.time={{ $prometheus.retention }}
            - --web.listen-address=0.0.0.0:9090
          ports:
            - {name: http, containerPort: 9090}
          livenessProbe:
            httpGet: {path: /-/healthy, port: http}
            initialDelaySeconds: 30
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /-/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            {{- toYaml $prometheus.resources | nindent 12 }}
          volumeMounts:
            - {name: config, mountPath: /etc/prometheus, readOnly: true}
            - {name: data, mountPath: /data}
      volumes:
        - name: config
          configMap: {name: {{ include "tartan.name" . }}-prometheus}
        - {name: data, emptyDir: {}}
{{- end }}
