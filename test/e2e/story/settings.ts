function needed(variable: string): string {
  const value = process.env[variable];
  if (!value) throw new Error(`set ${variable}: see docs/development.md`);
  return value;
}

export const KUBECONFIG = needed("TARTAN_E2E_KUBECONFIG");
export const IMAGE = needed("TARTAN_E2E_IMAGE");
/** Commands that take a node's name. Without them, no node is killed. */
export const { TARTAN_E2E_KILL_NODE: KILL_NODE, TARTAN_E2E_START_NODE: START_NODE } = process.env;
export const ENFORCES_POLICIES = process.env.TARTAN_E2E_NETWORK_POLICIES === "enforced";

export const [, REPOSITORY, TAG = "latest"] = /^(.*?)(?::([\w.-]+))?$/.exec(IMAGE) as string[];

const sized = (limit: string, cpu = "20m"): object => ({
  resources: { requests: { cpu, memory: "128Mi" }, limits: { memory: limit } },
});

/** Added to every install: the default replicas, small enough for one machine, and quick to scale. */
export const SMALL_VALUES = {
  image: { repository: REPOSITORY, tag: TAG },
  dataNode: { ...sized("1Gi"), memory: "256MiB" },
  gateway: sized("512Mi"),
  planner: sized("512Mi"),
  coordinator: { ...sized("1Gi"), memory: "256MiB" },
  partitioner: { ...sized("2Gi"), memory: "1GiB" },
  // Where three nodes share a few cores, etcd must outweigh the pods whose leases it keeps.
  etcd: sized("512Mi", "300m"),
  prometheus: sized("512Mi"),
  rows: { max: 4 },
  autoscaling: { targetBusyPercent: 15, loadWindowSeconds: 20, intervalSeconds: 3, scaleDownWindowSeconds: 1800 },
  monitoring: { scrapeIntervalSeconds: 5 },
};
