apiVersion: v1
kind: Pod
metadata:
  {{- include "tartan.metadata" (list . "test") | nindent 2 }}
  annotations:
    helm.sh/hook: test
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  {{- include "tartan.podBasics" (list . .Values.gateway.pod) | nindent 2 }}
  automountServiceAccountToken: false
  restartPolicy: Never
  containers:
    - name: query
      image: {{ include "tartan.image" . | quote }}
      {{- include "tartan.containerBasics" . | nindent 6 }}
      command: [tartan, query, --timeout, 60s, "ASK { ?s ?p ?o }"]
      env:
        {{- include "tartan.clientVariables" (list . "") | nindent 8 }}
      resources:
        requests: {cpu: 100m, memory: 256Mi}
        limits: {memory: 256Mi}
      {{- if .Values.tls.gatewaySecret }}
      volumeMounts:
        - {name: gateway-tls, mountPath: /etc/tartan/gateway-tls, readOnly: true}
  volumes:
    {{- include "tartan.authorityVolume" . | nindent 4 }}
      {{- end }}
