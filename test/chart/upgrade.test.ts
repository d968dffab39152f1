import { afterEach, beforeEach, expect, test } from "vitest";
import { render, STORE } from "./helm.ts";
import { ApiServer } from "./stand-in/api-server.ts";

const COLUMN = `${STORE}-column-0`;

let api: ApiServer;

const deploy = async (values: object) => api.apply(await render(values, api.kubeconfig));
const rows = () => api.objects.get("StatefulSet", COLUMN).spec.replicas;

/** `readiness` has a letter for each pod: U for up, and D for down. */
function addPods(set: string, readiness: string) {
  for (const [ordinal, letter] of [...readiness].entries()) {
    const status = { conditions: [{ type: "Ready", status: letter === "U" ? "True" : "False" }] };
    api.objects.put({ apiVersion: "v1", kind: "Pod", metadata: { name: `${set}-${ordinal}` }, status });
  }
  api.scale(set, readiness.length);
}

beforeEach(async () => {
  api = await new ApiServer().listen();
  await deploy({ columns: 2 });
});

afterEach(() => api.close());

test("an upgrade keeps the generated secrets and a scaled count", async () => {
  const secrets = () => api.objects.get("Secret", `${STORE}-credentials`).data;
  const before = secrets();
  expect(new Set(Object.values(before)).size).toBe(2);
  api.scale(COLUMN, 5);
  await deploy({ columns: 3, image: { tag: "next" } });
  expect([secrets(), rows()]).toEqual([before, 5]);
});

test("turning autoscaling on does not drop a column to one row", async () => {
  await deploy({ columns: 2, autoscaling: { mode: "none" }, rows: { min: 4 } });
  await deploy({ columns: 2 });
  expect(rows()).toBe(4);
  api.scale(COLUMN, 6);
  await deploy({ columns: 2 });
  expect(rows()).toBe(6);
});

test("fewer columns need the word that the data has moved, each time", async () => {
  await expect(deploy({ columns: 1 })).rejects.toThrow(/would strand the data.*tartan repartition --columns 1/);
  await deploy({ columns: 1, repartitionedTo: 1 });
  await deploy({ columns: 2, repartitionedTo: 1 });
  await expect(deploy({ columns: 1, repartitionedTo: 1 })).rejects.toThrow(/would strand the data/);
});

test.each([
  [{ etcd: { external: { endpoints: ["http://etcd.example:2379"] } } }, /a change to an external etcd.* would strand/],
  [{ etcd: { replicas: 5 } }, /a change to a bundled etcd of 5.* would strand/],
  [{ columnOverrides: { 1: { storage: { size: "40Gi" } } } }, /column-1 cannot go from "20Gi" to "40Gi"/],
])("the change %j is refused", async (values, message) => {
  await expect(deploy({ columns: 2, ...values })).rejects.toThrow(message);
});

test("a column whose StatefulSet was orphaned for a new size keeps all its rows", async () => {
  const values = { columns: 2, columnOverrides: { 0: { storage: { size: "40Gi" } } } };
  addPods(COLUMN, "UUUUU");
  api.objects.delete("StatefulSet", COLUMN);
  await deploy(values);
  expect(rows()).toBe(5);
  await deploy(values);
  expect(rows()).toBe(5);
});

test.each([
  [COLUMN, "DUU", true],
  [COLUMN, "UDU", true],
  [COLUMN, "UUD", false],
  [COLUMN, "DUUU", false],
  [COLUMN, "DDU", false],
  [`${STORE}-etcd`, "DUU", true],
  [`${STORE}-etcd`, "UUD", false],
])("a rollout of %s whose pods are %s is refused: %s", async (set, readiness, isRefused) => {
  addPods(set, readiness);
  const restartsAll = { columns: 2, image: { pullPolicy: "Always" } };
  if (!isRefused) return deploy(restartsAll);
  await expect(deploy(restartsAll)).rejects.toThrow(`${set}-${readiness.indexOf("D")} is not ready`);
  await deploy({ columns: 2, gateway: { replicas: 3 } });
  await deploy({ ...restartsAll, rollWhileDegraded: true });
});
