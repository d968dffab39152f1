import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { LocalNetwork } from "@tartan/runtime";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { eventually } from "../../../test/support/eventually.ts";
import { LocalEtcd } from "../../../test/support/local-etcd.ts";
import {
  type Catalog,
  connectCatalog,
  openEmbeddedCatalog,
  openEtcdCatalog,
  type RowMember,
  serveCatalog,
} from "./index.ts";
import { elect, stateAt } from "./test-support.ts";

let folder: string;
let etcd: LocalEtcd;
let stores = 0;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), "tartan-catalog-"));
  etcd = await LocalEtcd.start(join(folder, "etcd"));
});

afterAll(async () => {
  await etcd.kill();
  await rm(folder, { recursive: true });
});

/** Each gives two views of the catalog with that name. */
const backends: Record<string, (name: string) => Promise<Catalog[]>> = {
  etcd: (prefix) => Promise.all([0, 1].map(() => openEtcdCatalog({ endpoints: [etcd.url], prefix }, () => {}))),
  embedded: async (name) => {
    const catalog = await openEmbeddedCatalog(join(folder, name));
    return [catalog, catalog];
  },
  "embedded, from another thread": async (name) => {
    const main = await openEmbeddedCatalog(join(folder, name));
    const network = new LocalNetwork();
    const endpoint = network.endpoint("catalog");
    serveCatalog(main, endpoint);
    return [connectCatalog(network.endpoint("worker"), endpoint.address), main];
  },
};

describe.each(Object.entries(backends))("%s", (_, backend) => {
  let opened: Catalog[] = [];
  const close = async () => {
    for (const catalog of new Set(opened.splice(0))) await catalog.close();
  };
  const open = async (name = `store-${++stores}`) => {
    opened = await backend(name);
    return [...opened];
  };
  afterEach(close);

  test("a new store has no state, and says so", async () => {
    const [a] = await open();
    expect(await a.find()).toBeUndefined();
    await expect(a.latest()).rejects.toMatchObject({ code: "unavailable" });
  });

  test("a write is seen by the next read, and in time by every mirror", async () => {
    const [a, b] = await open();
    const { leadership, resign } = await elect(a, "a");
    for (let version = 1; version <= 20; version++) {
      // A read that is already under way must not be the one that answers.
      const early = b.find();
      await leadership.write(stateAt(version));
      expect(await b.latest()).toEqual(stateAt(version));
      await early;
    }
    await eventually(() => expect(a.state).toEqual(stateAt(20)));
    await resign();
  });

  test("members come, change and go", async () => {
    const [a, b] = await open();
    const row: RowMember = { service: "data-node", address: "n", column: 1, row: 0, disk: "d", state: "joining" };
    const planner = a.join({ service: "planner", address: "p" });
    const node = a.join(row);
    await eventually(() => expect([b.addresses("planner"), b.rows(0), b.rows(1)]).toEqual([["p"], [], [row]]));
    node.update({ ...row, state: "serving" });
    await planner.leave();
    await eventually(() => expect(b.members).toEqual([{ ...row, state: "serving" }]));
    await node.leave();
    await eventually(() => expect(b.members).toEqual([]));
  });

  test("a restarted row replaces its old entry, and outlasts the old lease", async () => {
    const [a, b] = await open();
    const row: RowMember = { service: "data-node", address: "old", column: 0, row: 0, disk: "d", state: "serving" };
    const old = a.join(row);
    await eventually(() => expect(b.rows(0)).toEqual([row]));
    const restarted = b.join({ ...row, address: "new" });
    await eventually(() => expect(a.rows(0)).toEqual([{ ...row, address: "new" }]));
    await old.leave();
    await b.setWantedRows(0, 1);
    await eventually(() => expect(a.wantedRows(0)).toBe(1));
    expect(a.rows(0)).toEqual([{ ...row, address: "new" }]);
    await restarted.leave();
  });

  test("there is one leader at a time, and the next inherits from the last", async () => {
    const [a, b] = await open();
    const first = await elect(a, "a");
    const next = elect(b, "b");
    await first.leadership.write(stateAt(1), "scheme");
    await eventually(() => expect(b.leader).toBe("a"));
    await first.resign();
    const second = await next;
    expect(second.inherited).toEqual({ state: stateAt(1), scheme: "scheme" });
    expect(second.leadership.term).toBeGreaterThan(first.leadership.term);
    await expect(first.leadership.write(stateAt(2))).rejects.toMatchObject({ code: "unavailable" });
    await second.resign();
  });

  test("a leader that has not heard of its successor writes nothing", async () => {
    const [a, b] = await open();
    const { leadership, resign } = await elect(a, "a");
    await leadership.write(stateAt(1));
    const { value } = (await b.store.get("leader")) ?? expect.unreachable();
    await b.store.swap({}, [{ key: "leader", value }]);
    expect(leadership.signal.aborted).toBe(false);
    await expect(leadership.write(stateAt(2))).rejects.toMatchObject({ code: "unavailable" });
    expect(leadership.signal.aborted).toBe(true);
    expect(await b.latest()).toEqual(stateAt(1));
    await resign();
  });

  test("a write beyond etcd's limit is refused, and the term goes on", async () => {
    const [a] = await open();
    const { leadership, resign } = await elect(a, "a");
    await expect(leadership.write(stateAt(1), "x".repeat(1_600_000))).rejects.toMatchObject({ code: "limit-exceeded" });
    await leadership.write(stateAt(2), "x".repeat(1_400_000));
    expect(await a.latest()).toEqual(stateAt(2));
    await resign();
  });

  test("what has no lease outlives the processes", async () => {
    const [a] = await open(`lasting-${++stores}`);
    const { leadership, resign } = await elect(a, "a");
    await leadership.write(stateAt(7));
    await a.setWantedRows(2, 3);
    await resign();
    await close();
    const [b] = await open(`lasting-${stores}`);
    expect(await b.latest()).toEqual(stateAt(7));
    await eventually(() => expect([b.wantedRows(2), b.wantedRows(0), b.leader]).toEqual([3, undefined, undefined]));
  });

  test("a state in a newer format is refused", async () => {
    const [a, b] = await open();
    await a.store.swap({}, [{ key: "state", value: Buffer.from('{"format":2,"value":{}}') }]);
    await expect(b.latest()).rejects.toThrow(/has format 2.*newer Tartan/);
  });
});
