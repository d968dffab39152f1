import { request } from "node:https";
import { afterEach, beforeEach, expect, test } from "vitest";
import { NAMESPACE, render, STORE } from "./helm.ts";
import { ApiServer } from "./stand-in/api-server.ts";

const COLUMN = `${STORE}-column-0`;

let api: ApiServer;

const deploy = async (values: object) => api.apply(await render(values, api.kubeconfig()));
const rows = () => api.objects.get("StatefulSet", COLUMN).spec.replicas;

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

test("the coordinator's account may read and patch the scale of its columns, and no more", async () => {
  const statusOf = (method: string, path: string, account = `${STORE}-coordinator`) =>
    new Promise((resolve, reject) => {
      const headers = {
        authorization: `Bearer ${api.tokenOf(account)}`,
        "content-type": "application/merge-patch+json",
      };
      request(`https://127.0.0.1:${api.port}${path}`, { method, headers, ca: api.authority }, (response) =>
        resolve(response.resume().statusCode),
      )
        .on("error", reject)
        .end(method === "GET" ? undefined : '{"spec":{"replicas":2}}');
    });
  const sets = `/apis/apps/v1/namespaces/${NAMESPACE}/statefulsets`;
  expect(await statusOf("GET", `${sets}/${COLUMN}/scale`)).toBe(200);
  expect(await statusOf("PATCH", `${sets}/${COLUMN}/scale`)).toBe(200);
  expect(await statusOf("PATCH", `${sets}/${COLUMN}/scale`, "default")).toBe(403);
  expect(await statusOf("PATCH", `${sets}/${COLUMN}`)).toBe(403);
  expect(await statusOf("PATCH", `${sets}/${STORE}-etcd/scale`)).toBe(403);
  expect(await statusOf("GET", `/api/v1/namespaces/${NAMESPACE}/secrets/${STORE}-credentials`)).toBe(403);
});
