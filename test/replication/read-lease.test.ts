import { join } from "node:path";
import { type Catalog, openEtcdCatalog } from "@tartan/catalog";
import { LeaderService } from "@tartan/proto/internal/leader";
import { LocalNetwork } from "@tartan/runtime";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { elect } from "../../packages/catalog/src/test-support.ts";
import { Ledger } from "../../services/coordinator/src/commit/ledger.ts";
import { latestState } from "../../services/coordinator/src/rows/latest-state.ts";
import { eventually } from "../support/eventually.ts";
import { temporaryFolder } from "../support/index.ts";
import { Link } from "../support/link.ts";
import { LocalEtcd } from "../support/local-etcd.ts";

const LAYOUT = { columns: 1, placement: "hash", scheme: "" };
let etcd: LocalEtcd;
let stores = 0;

beforeAll(async () => {
  etcd = await LocalEtcd.start(join(temporaryFolder(), "etcd"));
});
afterAll(() => etcd.kill());

/** A leader whose link to etcd can be cut, and another coordinator's catalog. */
async function leaderAndOther() {
  const prefix = `store-${++stores}`;
  const link = await Link.to(etcd.port);
  const open = (url: string) => openEtcdCatalog({ endpoints: [url], prefix }, () => {});
  const [leader, other] = [await open(`http://${link.address}`), await open(etcd.url)];
  onTestFinished(async () => {
    vi.restoreAllMocks();
    await Promise.all([leader.close(), other.close(), link.close()]);
  });
  const { leadership } = await elect(leader, "main/leader");
  return { prefix, link, leader, other, ledger: await Ledger.open(leadership, LAYOUT) };
}

/** So that a lease holds however slow the machine is. */
async function stopClocks(leader: Catalog) {
  await eventually(() => {
    vi.restoreAllMocks();
    vi.spyOn(performance, "now").mockReturnValue(performance.now());
    vi.spyOn(Date, "now").mockReturnValue(Date.now());
    expect(leader.vouchedRevision).toBeDefined();
  });
}

const commit = (ledger: Ledger, version: number) =>
  ledger.record((state) => ({ ...state, columns: [{ version, inSync: [] }] }));
const versionOf = async (state: Promise<{ columns: readonly { version: number }[] }>) =>
  (await state).columns[0].version;

test("a leader reads without etcd while its lease holds by both clocks, and no longer", async () => {
  const { link, leader, ledger } = await leaderAndOther();
  await commit(ledger, 7);
  await stopClocks(leader);
  link.cut("refusing");
  expect(await versionOf(leader.latest())).toBe(7);
  for (const clock of [performance, Date]) {
    const stopped = clock.now();
    vi.spyOn(clock, "now").mockReturnValue(stopped + 500);
    await expect(leader.latest()).rejects.toMatchObject({ code: "unavailable" });
    vi.spyOn(clock, "now").mockReturnValue(stopped);
  }
});

test("a leader vouches for nothing while others may have seen a commit of which it has not heard", async () => {
  const { link, leader, other, ledger } = await leaderAndOther();
  await stopClocks(leader);
  link.cut("deaf");
  const committing = commit(ledger, 8);
  await eventually(async () => expect(await versionOf(other.latest())).toBe(8));
  expect(leader.vouchedRevision).toBeUndefined();
  link.mend();
  await committing;
});

test("a successor commits only once the lease of a leader that is cut off has ended", async () => {
  const { prefix, link, leader, other } = await leaderAndOther();
  await eventually(() => expect(other.leader).toBeDefined());
  const elected = elect(other, "main/other");
  await eventually(() => expect(leader.vouchedRevision).toBeDefined());
  link.cut("silent");
  await etcd.delete(`${prefix}/leader`);
  await commit(await Ledger.open((await elected).leadership, LAYOUT), 9);
  expect(leader.vouchedRevision).toBeUndefined();
});

test("a leader that hands over gives its lease up first", async () => {
  const { leader, other, ledger } = await leaderAndOther();
  await stopClocks(leader);
  await ledger.release();
  expect([leader.vouchedRevision, (await other.latest()).leasesReads]).toEqual([undefined, false]);
});

test("another coordinator asks the leader, and etcd when it is behind or the leader hangs", async () => {
  const { leader, other, ledger } = await leaderAndOther();
  const network = new LocalNetwork();
  let hangs = false;
  const vouch = () => (hangs ? new Promise(() => {}) : Promise.resolve({ revision: leader.vouchedRevision }));
  network.endpoint("leader").serve(LeaderService, { vouch, admit: vi.fn(), transact: vi.fn() });
  const endpoint = network.endpoint("other");
  const latest = latestState(other, endpoint);
  await eventually(() => expect(other.leader).toBeDefined());
  for (let version = 1; version <= 20; version++) {
    await commit(ledger, version);
    expect(await versionOf(latest())).toBe(version);
  }
  await stopClocks(leader);
  const reads = vi.spyOn(other.store, "get");
  // Each starts afresh, since one that has found the leader slow shuns it.
  const readsOfEtcd = async () => {
    reads.mockClear();
    expect(await versionOf(latestState(other, endpoint)())).toBe(20);
    return reads.mock.calls.length;
  };
  await eventually(async () => expect(await readsOfEtcd()).toBe(0));
  hangs = true;
  expect(await readsOfEtcd()).toBe(1);
});
