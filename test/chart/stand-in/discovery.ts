/** The kinds of a cluster with no CRDs that the chart may use, by group and by their name in a path. */
const KINDS: Record<string, Record<string, string>> = {
  "": {
    configmaps: "ConfigMap",
    persistentvolumeclaims: "PersistentVolumeClaim",
    pods: "Pod",
    secrets: "Secret",
    serviceaccounts: "ServiceAccount",
    services: "Service",
  },
  apps: { deployments: "Deployment", statefulsets: "StatefulSet" },
  batch: { cronjobs: "CronJob", jobs: "Job" },
  "networking.k8s.io": { ingresses: "Ingress", networkpolicies: "NetworkPolicy" },
  policy: { poddisruptionbudgets: "PodDisruptionBudget" },
  "rbac.authorization.k8s.io": { roles: "Role", rolebindings: "RoleBinding" },
};

export function kindOf(plural: string): string {
  return Object.assign({}, ...Object.values(KINDS))[plural];
}

/** What the API server says of itself at a path, if that is one of those where a client asks. */
export function discovery(path: string): object | undefined {
  if (path === "/version") return { major: "1", minor: "33", gitVersion: "v1.33.0" };
  if (path === "/api") return { kind: "APIVersions", versions: ["v1"] };
  if (path === "/apis") {
    const groups = Object.keys(KINDS)
      .filter(Boolean)
      .map((name) => {
        const version = { groupVersion: `${name}/v1`, version: "v1" };
        return { name, versions: [version], preferredVersion: version };
      });
    return { kind: "APIGroupList", apiVersion: "v1", groups };
  }
  const [, groupVersion, group = ""] = /^\/apis?\/((?:([^/]+)\/)?v1)$/.exec(path) ?? [];
  if (!groupVersion) return undefined;
  const resources = Object.entries(KINDS[group]).map(([name, kind]) => ({
    name,
    kind,
    namespaced: true,
    verbs: ["get"],
  }));
  return { kind: "APIResourceList", apiVersion: "v1", groupVersion, resources };
}
