import { type Catalog, type Membership, openEmbeddedCatalog, type RowMember } from "@tartan/catalog";
import { LocalNetwork, quietRuntime } from "@tartan/runtime";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { temporaryFolder } from "../../../../test/support/paths.ts";
import { Ledger } from "../commit/ledger.ts";
import { Scheduler } from "./scheduler.ts";

const member = (row: number, state: RowMember["state"]): RowMember => ({
  ...{ service: "data-node", column: 0 },
  ...{ row, address: `row-${row}`, disk: `disk-${row}`, state },
});

let catalog: Catalog;
let scheduler: Scheduler;
let members: Membership<RowMember>[];

/** Rows 0 to 2 are in sync, and row 3 only claims to serve. */
beforeEach(async () => {
  catalog = await openEmbeddedCatalog(temporaryFolder());
  const resign = new AbortController();
  await catalog.campaign("leader", resign.signal, async (leadership) => {
    const ledger = await Ledger.open(leadership, { columns: 1, placement: "hash", scheme: "" });
    const inSync = [0, 1, 2].map((row) => ({ row, disk: `disk-${row}` }));
    await ledger.record((state) => ({ ...state, columns: [{ version: 1, inSync }] }));
    resign.abort();
  });
  members = [0, 1, 2, 3].map((row) => catalog.join(member(row, "serving")));
  await vi.waitFor(() => expect(catalog.rows(0)).toHaveLength(4));
  scheduler = new Scheduler(catalog, "affinity", quietRuntime(new LocalNetwork(), "coordinator"));
});

afterEach(async () => {
  vi.useRealTimers();
  await Promise.all(members.map((membership) => membership.leave()));
  await catalog.close();
});

/** The rows of some reads that are all in progress at once. */
async function rowsOf(reads: number, session?: string, avoid?: string[]) {
  const readPoint = await scheduler.latest();
  const choices = Array.from({ length: reads }, () => scheduler.choose(readPoint, { session, avoid: new Set(avoid) }));
  for (const choice of choices) choice.release();
  return choices.map(({ rows }) => rows[0]);
}

async function setStates(...states: RowMember["state"][]) {
  for (const [row, state] of states.entries()) members[row].update(member(row, state));
  await vi.waitFor(() =>
    expect(
      catalog
        .rows(0)
        .slice(0, 3)
        .map(({ state }) => state),
    ).toEqual(states),
  );
}

test("reads without a session spread over the in-sync rows", async () => {
  expect((await rowsOf(6)).sort()).toEqual(["row-0", "row-0", "row-1", "row-1", "row-2", "row-2"]);
});

test("a session spills over while its row is overloaded, and then comes back", async () => {
  const home = scheduler.homeOf("mine", 0);
  const burst = await rowsOf(30, "mine");
  expect(burst.slice(0, 5)).toEqual(Array(5).fill(home));
  expect(new Set(burst).size).toBeGreaterThan(1);
  expect(await rowsOf(1, "mine")).toEqual([home]);
});

test("a draining or damaged row is the last resort, and a joining row is none", async () => {
  await setStates("joining", "draining", "serving");
  expect(await rowsOf(2)).toEqual(["row-2", "row-2"]);
  await setStates("joining", "draining", "damaged");
  expect((await rowsOf(2)).sort()).toEqual(["row-1", "row-2"]);
  await expect(rowsOf(1, "", ["row-1", "row-2"])).rejects.toThrow(/column 0 has no row that can answer/);
});

test("a row that failed one read is spared the next ones for a while, unless it is needed", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout"] });
  await rowsOf(1, "", ["row-0", "row-1"]);
  expect(await rowsOf(2)).toEqual(["row-2", "row-2"]);
  expect(await rowsOf(3, "", ["row-2"])).not.toContain("row-2");
  vi.runAllTimers();
  expect(new Set(await rowsOf(3)).size).toBe(3);
});
