import { readFileSync } from "node:fs";
import { join } from "node:path";
import { resolveFlags, SERVICE_FLAGS, variableName } from "@tartan/cli";
import { loadQueries } from "@tartan/coordinator/load-meter";
import { policiesOf } from "@tartan/coordinator/scaling-settings";
import { MAX_COLUMNS, PLACEMENTS } from "@tartan/placement/names";
import { beforeAll, describe, expect, test } from "vitest";
import { CHART, helm, NAMESPACE, render, STORE } from "./helm.ts";
import { validate } from "./schemas.ts";
import { matches, Objects } from "./stand-in/objects.ts";

const VALUE_SETS = {
  defaults: {},
  smallest: {
    rows: { min: 1, minInSync: 1 },
    autoscaling: { mode: "none" },
    etcd: { replicas: 1 },
    prometheus: { enabled: false },
    networkPolicy: { enabled: false },
    monitoring: { dashboards: false },
  },
  keda: {
    columns: 2,
    autoscaling: { mode: "keda" },
    columnOverrides: { 1: { rows: { max: 12 } } },
    prometheus: { externalUrl: "http://prometheus.monitoring:9090" },
    monitoring: { serviceMonitor: true, prometheusRule: true, labels: { release: "stack" } },
  },
  everything: {
    columns: 3,
    image: { repository: "registry.example/tartan", tag: "1", pullSecrets: ["pull"] },
    columnOverrides: {
      2: {
        rows: { min: 4, max: 9 },
        memory: "12GiB",
        resources: { limits: { memory: "16Gi" } },
        storage: { size: "1Ti" },
      },
    },
    settings: { anonymousRead: true, maxQuerySize: 50_000_000, allowHost: ["a.example", "b.example"] },
    extraEnv: [{ name: "NODE_OPTIONS", value: "--max-old-space-size=1024" }],
    dataNode: {
      oneRowPerNode: true,
      storage: { className: "fast" },
      pod: {
        labels: { team: "a" },
        annotations: { note: "b" },
        nodeSelector: { disk: "ssd" },
        tolerations: [{ operator: "Exists" }],
      },
    },
    ingress: { enabled: true, host: "sparql.example", className: "public", tlsSecret: "site", annotations: { a: "b" } },
    auth: { existingSecret: "own", tokensSecret: "tokens" },
    tls: { gatewaySecret: "gateway", serverName: "sparql.example", clusterSecret: "mutual", clusterOptional: true },
    etcd: {
      external: {
        endpoints: ["https://etcd.example:2379"],
        credentialsSecret: "user",
        tlsSecret: "etcd",
        clientCertificate: true,
      },
    },
    networkPolicy: { gatewayFrom: [{ namespaceSelector: { matchLabels: { team: "a" } } }] },
    backup: { enabled: true },
    restore: { claim: "earlier" },
  },
};

const rendered = new Map<string, Promise<Objects>>();

function objectsOf(name: string): Promise<Objects> {
  if (!rendered.has(name))
    rendered.set(
      name,
      render(VALUE_SETS[name]).then((manifest) => new Objects(manifest)),
    );
  return rendered.get(name);
}

function podsOf(objects: Objects) {
  return [
    ...objects.all("Deployment", "StatefulSet", "Job").map(({ spec }) => spec.template),
    ...objects.all("CronJob").map(({ spec }) => spec.jobTemplate.spec.template),
    ...objects.all("Pod"),
  ];
}

/** What the command makes of a service's variables. */
function settingsOf({ spec }) {
  const { env } = spec.containers[0];
  return resolveFlags(SERVICE_FLAGS, {}, Object.fromEntries(env.map(({ name, value }) => [name, value])));
}

describe.each(Object.keys(VALUE_SETS))("with the values %s", (name) => {
  let objects: Objects;
  beforeAll(async () => {
    objects = await objectsOf(name);
  });

  test("helm finds no fault", async () => {
    expect(await helm(["lint", "--strict"], VALUE_SETS[name])).toMatchObject({ status: 0 });
  });

  test("every object fits its schema, and has a name of its own", async () => {
    const manifest = await render(VALUE_SETS[name]);
    for (const object of manifest) await validate(object);
    expect(new Set(manifest.map(({ kind, metadata }) => `${kind}/${metadata.name}`)).size).toBe(manifest.length);
  });

  test("every pod meets the restricted Pod Security Standard, and only the autoscaler has a token", () => {
    for (const { spec } of podsOf(objects)) {
      expect(spec.securityContext).toMatchObject({ runAsNonRoot: true, seccompProfile: { type: "RuntimeDefault" } });
      expect(Object.keys(spec).filter((key) => /^host[A-Z]|^initContainers/.test(key))).toEqual([]);
      for (const { name: _, ...source } of spec.volumes ?? []) {
        expect(Object.keys(source)[0]).toMatch(/^(emptyDir|secret|configMap|persistentVolumeClaim)$/);
      }
      for (const { securityContext } of spec.containers) {
        const hardened = {
          allowPrivilegeEscalation: false,
          readOnlyRootFilesystem: true,
          capabilities: { drop: ["ALL"] },
        };
        expect(securityContext).toEqual(hardened);
      }
      const scales = spec.containers[0].env?.some((variable) => variable.name === "TARTAN_AUTOSCALE") ?? false;
      expect(spec.automountServiceAccountToken).toBe(scales);
    }
  });

  test("every variable of a service is a flag with a good value, and every file that one names is mounted", () => {
    const known = [...Object.keys(SERVICE_FLAGS), "tokenFile", "endpoint", "tls", "tlsServerName"].map(variableName);
    for (const pod of podsOf(objects).filter(({ metadata }) => metadata.labels["tartan/member"])) {
      const { env, volumeMounts } = pod.spec.containers[0];
      expect(env.filter((each) => each.name.startsWith("TARTAN_") && !known.includes(each.name))).toEqual([]);
      for (const path of Object.values(settingsOf(pod)).filter((value) => String(value).startsWith("/"))) {
        expect(volumeMounts.map(({ mountPath }) => mountPath)).toContain(String(path).replace(/\/[^/]+$/, ""));
      }
    }
  });

  test("every selector picks something, and no pod has two disruption budgets", () => {
    const labels = podsOf(objects).map(({ metadata }) => metadata.labels);
    for (const { kind, metadata, spec } of objects.all(
      "Service",
      "PodDisruptionBudget",
      "NetworkPolicy",
      "ServiceMonitor",
    )) {
      const selector = spec.podSelector?.matchLabels ?? spec.selector.matchLabels ?? spec.selector;
      const candidates =
        kind === "ServiceMonitor" ? objects.all("Service").map((each) => each.metadata.labels) : labels;
      expect(
        candidates.some((each) => matches(selector, each)),
        `${kind} ${metadata.name}`,
      ).toBe(true);
    }
    const budgets = objects.all("PodDisruptionBudget").map(({ spec }) => spec.selector.matchLabels);
    for (const each of labels) expect(budgets.filter((budget) => matches(budget, each)).length).toBeLessThan(2);
  });
});

test("the defaults need no CRD, keep every write on two disks, and never delete a volume", async () => {
  const manifest = await render({});
  expect(manifest.filter(({ apiVersion }) => /keda|coreos/.test(apiVersion))).toEqual([]);
  const objects = new Objects(manifest);
  expect(settingsOf(objects.get("Deployment", `${STORE}-coordinator`).spec.template)).toMatchObject({
    minInSync: 2,
    minRows: 3,
  });
  for (const { spec } of objects.all("StatefulSet")) {
    expect(spec.persistentVolumeClaimRetentionPolicy).toEqual({ whenDeleted: "Retain", whenScaled: "Retain" });
  }
});

test("the policies let only the store's own services reach etcd and the internal port", async () => {
  const objects = await objectsOf("defaults");
  const labelsOf = (name: string) =>
    podsOf(objects).find(({ spec }) => spec.containers[0].name === name).metadata.labels;
  const admits = (target: string, port: number, caller: object) =>
    objects
      .all("NetworkPolicy")
      .filter(({ spec }) => matches(spec.podSelector.matchLabels, labelsOf(target)))
      .flatMap(({ spec }) => spec.ingress)
      .filter(({ ports }) => ports.some((each) => each.port === port))
      .some(({ from }) => !from || from.some(({ podSelector }) => matches(podSelector?.matchLabels, caller)));
  const callers = [labelsOf("coordinator"), labelsOf("prometheus"), { app: "other" }];
  const admitted = (target: string, port: number) => callers.map((caller) => admits(target, port, caller));
  expect(admitted("etcd", 2379)).toEqual([true, false, false]);
  expect(admitted("data-node", 7072)).toEqual([true, false, false]);
  expect(admitted("gateway", 7072)).toEqual([true, false, false]);
  expect(admitted("data-node", 7073)).toEqual([true, true, true]);
  expect(admitted("gateway", 7070)).toEqual([true, true, true]);
  expect(admitted("prometheus", 9090)[0]).toBe(true);
  expect(admits("etcd", 2380, labelsOf("etcd"))).toBe(true);
});

test("a column's overrides reach that column alone", async () => {
  const objects = await objectsOf("everything");
  const shapes = [1, 2].map((column) => {
    const { template, volumeClaimTemplates } = objects.get("StatefulSet", `${STORE}-column-${column}`).spec;
    const { storageClassName, resources } = volumeClaimTemplates[0].spec;
    const { minRows, maxRows } = policiesOf(
      settingsOf(objects.get("Deployment", `${STORE}-coordinator`).spec.template),
    )(column);
    const limit = template.spec.containers[0].resources.limits.memory;
    return [
      minRows,
      maxRows,
      settingsOf(template).memory / 2 ** 30,
      limit,
      resources.requests.storage,
      storageClassName,
    ];
  });
  expect(shapes).toEqual([
    [3, 6, 2, "3Gi", "20Gi", "fast"],
    [4, 9, 12, "16Gi", "1Ti", "fast"],
  ]);
});

test("rows spread over nodes that have no zone, and keep the operator's own affinity", async () => {
  const own = { weight: 1, podAffinityTerm: { topologyKey: "rack" } };
  const affinity = { podAntiAffinity: { preferredDuringSchedulingIgnoredDuringExecution: [own] } };
  const objects = new Objects(await render({ columns: 2, dataNode: { pod: { affinity } } }));
  const { spec } = objects.get("StatefulSet", `${STORE}-column-1`).spec.template;
  expect(spec.topologySpreadConstraints.map(({ topologyKey }) => topologyKey)).toEqual(["kubernetes.io/hostname"]);
  expect(spec.affinity.podAntiAffinity.preferredDuringSchedulingIgnoredDuringExecution).toMatchObject([
    own,
    { podAffinityTerm: { topologyKey: "topology.kubernetes.io/zone" } },
  ]);
});

test("values that an upgrade reuses may lack the newer keys", async () => {
  const lacking = {
    rows: { holdSeconds: null },
    tls: { clusterOptional: null },
    rollWhileDegraded: null,
    restore: null,
  };
  const fixed = { auth: { existingSecret: "own" } };
  expect(await render({ ...fixed, ...lacking })).toEqual(await render(fixed));
});

test("KEDA gets the autoscaler's own query, and nothing else scales", async () => {
  const objects = await objectsOf("keda");
  const { spec } = objects.get("ScaledObject", `${STORE}-column-1`);
  const prometheusSelector = `namespace="${NAMESPACE}",store="${STORE}"`;
  expect(spec).toMatchObject({
    minReplicaCount: 3,
    maxReplicaCount: 12,
    scaleTargetRef: { name: `${STORE}-column-1` },
  });
  expect(spec.triggers[0].metadata).toEqual({
    serverAddress: "http://prometheus.monitoring:9090",
    query: loadQueries(1, { prometheusSelector, loadWindow: 60_000 }).load,
    threshold: "0.7",
    ignoreNullValues: "false",
  });
  expect(objects.get("StatefulSet", `${STORE}-column-1`).spec.replicas).toBeUndefined();
  expect(settingsOf(objects.get("Deployment", `${STORE}-coordinator`).spec.template).autoscale).toBe(false);
  expect(objects.all("Role")).toEqual([]);
});

test("the schema of the values knows the store's limits", () => {
  const { columns, placement } = JSON.parse(readFileSync(join(CHART, "values.schema.json"), "utf8")).properties;
  expect([columns.maximum, placement.enum.toSorted()]).toEqual([MAX_COLUMNS, PLACEMENTS.toSorted()]);
});

test("a misspelt field fails validation", async () => {
  const [service] = (await objectsOf("defaults")).all("Service");
  await expect(validate({ ...service, spec: { ports: [{ port: 1, targetport: 1 }] } })).rejects.toThrow(/targetport/);
  await expect(validate({ ...service, spec: { ports: [{ port: "1" }] } })).rejects.toThrow(/must be integer/);
});

test.each([
  [{ colums: 2 }, /colums/],
  [{ columns: 0 }, /columns/],
  [{ rows: { min: 1 } }, /rows.min is 1, so no write could reach rows.minInSync/],
  [{ rows: { max: 2 } }, /rows.min \(3\) is above its max \(2\)/],
  [{ columnOverrides: { 0: { rows: { min: 7 } } } }, /columnOverrides.0.rows.min \(7\)/],
  [{ columnOverrides: { 1: { memory: "1GiB" } } }, /the columns are 0 to 0/],
  [{ prometheus: { enabled: false } }, /autoscaling reads Prometheus/],
  [{ autoscaling: { loadWindowSeconds: 30 } }, /must span four/],
  [{ ingress: { enabled: true } }, /ingress.host/],
  [{ etcd: { replicas: 2 } }, /replicas/],
  [{ etcd: { external: { tlsSecret: "a" } } }, /need etcd.external.endpoints/],
  [{ settings: { minInSync: 1 } }, /settings.minInSync: the chart sets this flag/],
  [{ settings: { port: 80 } }, /port/],
])("%j is refused", async (values, message) => {
  await expect(render(values)).rejects.toThrow(message);
});

test("a row's threads follow its CPU, unless they are set", async () => {
  const columnOverrides = {
    1: { resources: { requests: { cpu: "2500m" } } },
    2: { resources: { limits: { cpu: 8 } } },
    3: { threads: 5 },
  };
  // As under --reuse-values from a release that lacks the value.
  const objects = new Objects(await render({ columns: 4, columnOverrides, dataNode: { threads: null } }));
  const templates = [0, 1, 2, 3].map((column) => objects.get("StatefulSet", `${STORE}-column-${column}`).spec.template);
  expect(templates.map((template) => settingsOf(template).threads)).toEqual([1, 3, 8, 5]);
});
