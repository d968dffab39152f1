import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { TartanClient } from "@tartan/client";
import { loadQueries } from "@tartan/coordinator/load-meter";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { parse } from "yaml";
import { eventually } from "../support/eventually.ts";
import { describeUnless, tartan } from "../support/index.ts";
import { CHART, NAMESPACE, STORE } from "./helm.ts";
import { ask, GRAPH_COLUMNS, ReadLoad, rowStates, sampleQuads } from "./read-load.ts";
import { Cluster } from "./stand-in/cluster.ts";
import { clusterObstacle } from "./stand-in/requirements.ts";

const VALUES = {
  columns: 2,
  placement: "graph",
  settings: { graphColumn: GRAPH_COLUMNS, logLevel: "debug" },
  rows: { min: 1, max: 2, minInSync: 1 },
  columnOverrides: { 1: { rows: { max: 3 } } },
  gateway: { replicas: 1 },
  planner: { replicas: 1 },
  autoscaling: { loadWindowSeconds: 4, scaleDownWindowSeconds: 4, intervalSeconds: 1 },
  monitoring: { scrapeIntervalSeconds: 1 },
  shutdownDelaySeconds: 0,
  backup: { enabled: true, keep: 2 },
};
const COUNT = "SELECT (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } }";

// The tests tell one story, and each goes on from the one before.
describeUnless(clusterObstacle(), "the rendered chart, run as local processes", () => {
  let cluster: Cluster;
  let client: TartanClient;
  let load: ReadLoad;
  let url: string;
  let token: string;

  const authorized = () => ({ authorization: `Bearer ${token}` });
  const allReady = () => eventually(() => expect(cluster.unready).toEqual([]));

  async function prometheus(path: string, parameters = {}) {
    const host = cluster.network.addressOf(`${STORE}-prometheus`);
    const response = await fetch(`http://${host}:9090/api/v1/${path}?${new URLSearchParams(parameters)}`);
    const { data, error } = await response.json();
    if (error) throw new Error(error);
    return data;
  }

  const sample = async (query: string) => Number((await prometheus("query", { query })).result[0]?.value[1]);

  beforeAll(async () => {
    cluster = await Cluster.start();
    await cluster.deploy(VALUES);
    const host = cluster.network.addressOf(STORE);
    url = `http://${host}:7070`;
    token = atob(cluster.api.objects.get("Secret", `${STORE}-credentials`).data["admin-token"]);
    client = new TartanClient({ endpoint: `${host}:7071`, token });
  });

  beforeEach(({ onTestFailed }) => onTestFailed(() => cluster.printLogs()));

  afterAll(async () => {
    await load?.stop();
    client?.close();
    await cluster?.stop();
  });

  test("every pod becomes ready and live, and the hook of `helm test` passes", async () => {
    await allReady();
    expect(cluster.pods.size).toBe(11);
    for (const pod of cluster.pods.values()) expect(await pod.passes(pod.container.livenessProbe), pod.name).toBe(true);
    const hook = cluster.api.objects.get("Pod", `${STORE}-test`);
    expect(await cluster.run(hook.spec)).toMatchObject({ status: 0, output: expect.stringContaining("false") });
  });

  test("it loads data and answers those who have the token", async () => {
    const options = { input: sampleQuads(), env: { TARTAN_TOKEN: token } };
    const endpoint = `${new URL(url).hostname}:7071`;
    expect(await tartan(["load", "-", "--format", "nquads", "--endpoint", endpoint], options)).toMatchObject({
      status: 0,
    });
    expect(await ask(url, COUNT, authorized())).toBe("6000");
    await expect(ask(url, COUNT)).rejects.toThrow(/^401/);
    await expect(client.admin.scale(0, 2)).rejects.toThrow(/StatefulSet db-tartan-column-0/);
  });

  test("one id follows a query through the logs of its services", async () => {
    const response = await fetch(`${url}/sparql?query=ASK{GRAPH ?g{?s ?p ?o}}`, { headers: authorized() });
    await response.text();
    const id = response.headers.get("tartan-query-id");
    await eventually(() => {
      const lines = [...cluster.pods.values()].flatMap(({ log }) =>
        log.split("\n").filter((line) => line.includes(id)),
      );
      const components = new Set(lines.map((line) => JSON.parse(line).component));
      expect([...components].sort()).toEqual(["coordinator", "data-node", "gateway", "planner"]);
    });
  });

  test("load on one column gives it a row, which serves, and the other none", async () => {
    load = new ReadLoad(url, authorized());
    await eventually(async () =>
      expect(await sample('tartan_tuples_scanned_total{column="0",row="1"}')).toBeGreaterThan(0),
    );
    expect(await rowStates(client)).toEqual([["serving", "serving"], ["serving"]]);
    expect(cluster.api.scalings).toEqual([`${STORE}-column-0=2`]);
    expect(await sample('tartan_scaling_max_rows{column="1"}')).toBe(3);
  });

  test("an upgrade keeps the rows and the token", async () => {
    const row = cluster.pods.get(`${STORE}-column-0-1`);
    await cluster.deploy({ ...VALUES, gateway: { replicas: 2 } });
    await allReady();
    expect(cluster.pods.get(row.name)).toBe(row);
    expect(cluster.departed.size).toBe(0);
    const added = `http://${cluster.pods.get(`${STORE}-gateway-1`).ip}:7070`;
    expect(await ask(added, COUNT, authorized())).toBe("6000");
  });

  test("the row goes when the load stops, and no query has failed", async () => {
    await load.stop();
    expect(load.failures).toEqual([]);
    expect(load.answers).toBeGreaterThan(0);
    await eventually(async () => {
      // Few enough queries that they are no load.
      await sleep(250);
      if ((await ask(url, COUNT, authorized()).catch(String)) !== "6000")
        load.failures.push("while the row was leaving");
      expect([...cluster.departed].map(([{ name }, status]) => [name, status])).toEqual([[`${STORE}-column-0-1`, 0]]);
    });
    expect(load.failures).toEqual([]);
    await eventually(async () => expect(await rowStates(client)).toEqual([["serving"], ["serving"]]));
    expect(cluster.api.scalings).toEqual([`${STORE}-column-0=2`, `${STORE}-column-0=1`]);
  });

  test("every expression of the dashboards and the scaler has data", async () => {
    const dashboards = cluster.api.objects
      .all("ConfigMap")
      .filter(({ metadata }) => metadata.labels.grafana_dashboard === "1")
      .map(({ data }) => JSON.parse(Object.values(data)[0]));
    const variables = dashboards.flatMap(({ templating }) => templating.list.filter(({ type }) => type === "query"));
    const expressions = [
      ...dashboards.flatMap(({ panels }) => panels.flatMap(({ targets = [] }) => targets.map(({ expr }) => expr))),
      ...variables.map(({ query }) =>
        query.replace(/^label_values\((.*), (\w+)\)$/, "count by ($2) ($1) unless on ($2) vector(0)"),
      ),
      ...Object.values(
        loadQueries(1, { prometheusSelector: 'namespace="$namespace",store="$store"', loadWindow: 60_000 }),
      ),
    ];
    expect(dashboards).toHaveLength(2);
    const chosen = { namespace: NAMESPACE, store: STORE, column: "0|1", __rate_interval: "5m" };
    // Something of every kind has happened since the first scrape.
    await client.update("CLEAR SILENT GRAPH <urn:none> ; INSERT DATA { <urn:a> <urn:b> <urn:c> }");
    await ask(url, "SELECT ?o { <urn:a> ?p ?o FILTER(STRLEN(STR(?o)) > 1) }", authorized());
    await eventually(async () => {
      const empty = [];
      for (const expression of expressions) {
        const query = expression.replace(/\$(\w+)/g, (_, name) => chosen[name]);
        const { result } = await prometheus("query", { query });
        if (!result.some(({ value }) => Number.isFinite(Number(value[1])))) empty.push(query);
      }
      expect(empty).toEqual([]);
    });
  });

  test("the alerts are loaded, none fires, and each series that they read exists", async () => {
    const { groups } = await prometheus("rules");
    const [{ rules }] = groups;
    expect(rules).toHaveLength(parse(readFileSync(join(CHART, "alerts/rules.yaml"), "utf8")).groups[0].rules.length);
    for (const { name, health, state, query } of rules) {
      expect([name, health, state === "firing"]).toEqual([name, "ok", false]);
      for (const series of query.match(/\w+\{.*?\}/g))
        expect(await sample(`count(${series})`), series).toBeGreaterThan(0);
    }
  });

  test("the backup job saves the store, and keeps only its newest backups", async () => {
    const volume = cluster.containers.claim(`${STORE}-backup`);
    const older = [`${STORE}_20200101T000000Z.nq.gz`, `${STORE}_20210101T000000Z.nq.gz`, "other_2019.nq.gz"];
    for (const name of older) writeFileSync(join(volume, name), "");
    const job = cluster.api.objects.get("CronJob", `${STORE}-backup`).spec.jobTemplate.spec.template.spec;
    expect(await cluster.run(job)).toMatchObject({ status: 0 });
    const [kept, made, ...others] = readdirSync(volume).sort();
    expect([kept, ...others]).toEqual(older.slice(1));
    const restored = await tartan(["restore", join(volume, made), "--data", join(volume, "restored")]);
    expect(restored.stderr).toContain("Restored 6,001 quads");
  });

  test("raising `columns` and repartitioning grows the store", async () => {
    await cluster.deploy({ ...VALUES, gateway: { replicas: 2 }, columns: 3 });
    // The coordinators are replaced, all at once here.
    await eventually(() => expect(cluster.departed.size).toBe(3));
    await eventually(async () => expect(await rowStates(client)).toEqual([["serving"], ["serving"], ["spare"]]));
    await allReady();
    const { quads } = await client.admin.repartition({ columns: 3, placement: "hash" });
    expect(quads.map((count) => count > 1000)).toEqual([true, true, true]);
    expect(await ask(url, COUNT, authorized())).toBe("6000");
  });
});
