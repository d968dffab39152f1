# docs/kubernetes.md describes every value.

image:
  repository: tartan
  tag: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

columns: 1
placement: hash
repartitionedTo: 0

rows:
  min: 3
  max: 6
  minInSync: 2
  holdSeconds: 300

columnOverrides: {}

settings: {}
extraEnv: []

dataNode:
  resources:
    requests: { cpu: "1", memory: 3Gi }
    limits: { memory: 3Gi }
  memory: 2GiB
  threads: 0
  storage:
    size: 20Gi
    className: ""
  oneRowPerNode: false
  pod: {}

gateway:
  replicas: 2
  resources:
    requests: { cpu: 250m, memory: 512Mi }
    limits: { memory: 512Mi }
  memory: 256MiB
  pod: {}

planner:
  replicas: 2
  resources:
    requests: { cpu: 250m, memory: 512Mi }
    limits: { memory: 512Mi }
  memory: 256MiB
  pod: {}

coordinator:
  replicas: 2
  resources:
    requests: { cpu: 500m, memory: 2Gi }
    limits: { memory: 2Gi }
  memory: 1GiB
  pod: {}

partitioner:
  replicas: 1
  resources:
    requests: { cpu: 500m, memory: 3Gi }
    limits: { memory: 3Gi }
  memory: 2GiB
  pod: {}

autoscaling:
  mode: builtin
  targetBusyPercent: 70
  tolerancePercent: 10
  loadWindowSeconds: 60
  scaleDownWindowSeconds: 600
  intervalSeconds: 15

service:
  type: ClusterIP
  httpPort: 7070
  grpcPort: 7071
  annotations: {}

ingress:
  enabled: false
  className: ""
  host: ""
  tlsSecret: ""
  annotations: {}

auth:
  existingSecret: ""
  tokensSecret: ""

tls:
  gatewaySecret: ""
  serverName: ""
  clusterSecret: ""
  clusterOptional: false

networkPolicy:
  enabled: true
  gatewayFrom: []
  metricsFrom:
    - namespaceSelector: {}

podSecurityContext:
  runAsNonRoot: true
  runAsUser: 1000
  runAsGroup: 1000
  fsGroup: 1000
  fsGroupChangePolicy: OnRootMismatch
  seccompProfile: { type: RuntimeDefault }

clusterDomain: cluster.local
shutdownDelaySeconds: 5
rollWhileDegraded: false

etcd:
  external:
    endpoints: []
    prefix: ""
    credentialsSecret: ""
    tlsSecret: ""
    clientCertificate: false
  image: gcr.io/etcd-development/etcd:v3.5.21
  replicas: 3
  resources:
    requests: { cpu: 100m, memory: 512Mi }
    limits: { memory: 1Gi }
  storage:
    size: 4Gi
    className: ""
  pod: {}

prometheus:
  externalUrl: ""
  enabled: true
  image: quay.io/prometheus/prometheus:v3.5.0
  retention: 1d
  resources:
    requests: { cpu: 100m, memory: 512Mi }
    limits: { memory: 1Gi }
  pod: {}

monitoring:
  scrapeIntervalSeconds: 15
  serviceMonitor: false
  prometheusRule: false
  labels: {}
  dashboards: true
  dashboardLabels:
    grafana_dashboard: "1"
  runbookUrl: docs/runbook.md

backup:
  enabled: false
  schedule: "0 3 * * *"
  keep: 7
  existingClaim: ""
  storage:
    size: 50Gi
    className: ""
  pod: {}

restore:
  claim: ""
  file: ""
