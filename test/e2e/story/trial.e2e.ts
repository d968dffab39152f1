import { beforeAll, beforeEach, expect, test } from "vitest";
import { withHotColumn } from "./hot-column.ts";
import { Operator, patiently } from "./operator.ts";
import { Release } from "./release.ts";
import { Traffic } from "./traffic.ts";

let operator: Operator;
let release: Release;

beforeAll(async () => {
  operator = await Operator.in("tartan-e2e-trial", { settings: { logLevel: "debug" } });
  release = new Release(operator);
});

beforeEach(() => operator.explainFailure());

test("the smallest install answers", async () => {
  await operator.follow("kubernetes.md#install/3");
  await release.settle();
  expect(await release.pods()).toHaveLength(7);
  await operator.sh("helm test tartan");
});

test("one id follows a query through the logs of its services", async () => {
  const id = await release.withGateway(async ({ url, headers }) => {
    const response = await fetch(`${url}/sparql?query=ASK{GRAPH ?g{?s ?p ?o}}`, { headers });
    await response.text();
    return response.headers.get("tartan-query-id");
  });
  await patiently(async () => {
    const lines = await operator.sh(`kubectl logs -l tartan/member --tail=-1 | grep ${id}`);
    const components = new Set(lines.split("\n").map((line) => JSON.parse(line).component));
    expect([...components].sort()).toEqual(["coordinator", "data-node", "gateway", "planner"]);
  });
});

test("the gateway stays in the Service without a partitioner, and leaves it without a planner", async () => {
  const isReady = async () => (await release.pods("gateway"))[0].ready;
  const scale = (service: string, replicas: number) =>
    operator.sh(`kubectl scale deployment/tartan-${service} --replicas ${replicas}`);
  await new Traffic(release).during("no partitioner", async () => {
    await scale("partitioner", 0);
    await operator.sh("sleep 15");
    expect([await release.pods("partitioner"), await isReady()]).toEqual([[], true]);
  });
  await scale("planner", 0);
  await patiently(async () => expect(await isReady()).toBe(false));
  expect(await release.tartan("status")).toContain("serving");
  await Promise.all([scale("planner", 1), scale("partitioner", 1)]);
  await release.settle();
});

test("under KEDA a busy column gains a row, and loses it", async ({ skip }) => {
  skip(!(await operator.sh("kubectl get crd scaledobjects.keda.sh --ignore-not-found")), "the cluster has no KEDA");
  const values = "autoscaling.mode=keda,autoscaling.scaleDownWindowSeconds=20,rows.max=2,settings.logLevel=info";
  await operator.sh(`helm upgrade tartan charts/tartan --reuse-values --set ${values} --wait`);
  const reach = async (rows: number) => {
    await patiently(async () => expect(await release.rowCounts()).toEqual([rows]));
    await release.settle();
  };
  await reach(1);
  await new Traffic(release).during("KEDA", async () => {
    await withHotColumn(release, () => reach(2));
    await reach(1);
  });
});

test("a store is deleted with all that it had", async () => {
  await operator.follow("kubernetes.md#uninstall/2");
  await patiently(async () => expect(await operator.sh("kubectl get all,pvc,secrets -o name")).toBe(""));
  await operator.leave();
});
