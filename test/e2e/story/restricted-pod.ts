/** A pod of one container that meets the restricted Pod Security Standard, and belongs to no release. */
export function restrictedPod(name: string, container: object, spec: object = {}): object {
  const securityContext = { allowPrivilegeEscalation: false, capabilities: { drop: ["ALL"] } };
  return {
    apiVersion: "v1",
    kind: "Pod",
    metadata: { name, labels: { pod: name } },
    spec: {
      restartPolicy: "Never",
      enableServiceLinks: false,
      securityContext: {
        runAsNonRoot: true,
        runAsUser: 1000,
        fsGroup: 1000,
        seccompProfile: { type: "RuntimeDefault" },
      },
      containers: [{ name: "main", imagePullPolicy: "IfNotPresent", securityContext, ...container }],
      ...spec,
    },
  };
}
