apiVersion: v1
kind: Service
metadata:
  name: {{ include "tartan.name" . }}
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- include "tartan.labels" (list . "gateway") | nindent 4 }}
  {{- with .Values.service.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  type: {{ .Values.service.type }}
  selector:
    {{- include "tartan.selector" (list . "gateway") | nindent 4 }}
  ports:
    - {name: http, port: {{ .Values.service.httpPort }}, targetPort: http}
    - {name: grpc, port: {{ .Values.service.grpcPort }}, targetPort: grpc}
---
# Lists every pod once, for Prometheus. The services themselves find each other through the catalog.
apiVersion: v1
kind: Service
metadata:
  {{- include "tartan.metadata" (list . "members") | nindent 2 }}
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    {{- include "tartan.memberSelector" . | nindent 4 }}
  ports:
    - {name: admin, port: 7073, targetPort: admin}
