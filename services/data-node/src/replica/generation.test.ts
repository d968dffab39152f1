import { create } from "@bufbuild/protobuf";
import { ReplayResponseSchema, WriteRequestSchema } from "@tartan/proto/internal/replica";
import { BlockCache, encodeChanges, Store } from "@tartan/storage";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { temporaryFolder } from "../../../../test/support/paths.ts";
import { Generation } from "./generation.ts";
import { RETENTION_MS } from "./versions.ts";

let folder: string;
let row: Generation;

const open = async (at = folder, logBytes = 1 << 20) =>
  new Generation(await Store.open(at, { cache: new BlockCache(1 << 20) }), logBytes);

async function restart() {
  await row.close();
  row = await open();
}

/** Inserts one quad, which differs for each version and step. */
function write(version: number, base: number, { step = 0, prepare = true } = {}) {
  const writes = encodeChanges({ inserts: Float64Array.of(version + 2, 2, step + 2, 1) });
  return row.write(create(WriteRequestSchema, { version, base, step, prepare, writes }));
}

function quadsAt(version: number, steps = 0, from = row) {
  const held = from.pin(version, steps);
  const quads = held?.snapshot.quadCount;
  held?.release();
  return quads;
}

beforeEach(async () => {
  folder = temporaryFolder();
  row = await open();
});

afterEach(async () => {
  vi.useRealTimers();
  await row.close();
});

test("a prepared draft outlives a restart undecided, and the catalog commits it", async () => {
  await write(5, 0);
  await restart();
  row.settle(0, 1);
  expect([row.version, row.promised]).toEqual([0, 5]);
  row.settle(5, 1);
  expect([row.version, quadsAt(5)]).toEqual([5, 1]);
});

test("a prepared draft is dropped once a new leader's state passes it over", async () => {
  await write(5, 0);
  await restart();
  row.settle(0, 100);
  await vi.waitFor(() => expect(row.promised).toBe(0));
  expect([quadsAt(0), quadsAt(5)]).toEqual([0, undefined]);
});

test("the base of the next draft decides the last one, either way", async () => {
  await write(5, 0);
  await write(6, 5);
  await write(7, 5);
  row.settle(7, 1);
  expect([quadsAt(5), quadsAt(6), quadsAt(7)]).toEqual([1, undefined, 2]);
});

test("a deposed leader cannot displace its successor's draft, even after a restart", async () => {
  await write(100, 0);
  await expect(write(6, 0)).rejects.toThrow(/seen a later version/);
  await restart();
  await expect(write(7, 0)).rejects.toThrow(/seen a later version/);
  await row.abort(7);
  expect(quadsAt(100)).toBe(1);
});

test("a row that missed a commit or a call takes no part, and a draft that is not prepared never commits", async () => {
  await expect(write(6, 5)).rejects.toThrow(/at version 0, not 5/);
  await write(7, 0, { prepare: false });
  await expect(write(7, 0, { step: 2 })).rejects.toThrow(/lacks the earlier writes/);
  expect([quadsAt(7, 1), quadsAt(7, 2), quadsAt(7)]).toEqual([1, undefined, undefined]);
  await restart();
  await expect(write(7, 0, { step: 1 })).rejects.toThrow(/lacks the earlier writes/);
});

test("a write that is overtaken by its abort opens no draft", async () => {
  await row.abort(5);
  await expect(write(5, 0)).rejects.toMatchObject({ code: "unavailable" });
});

test("a superseded version stays while it is pinned, and for a while after", async () => {
  await write(1, 0);
  await write(2, 1);
  await write(3, 2);
  row.settle(3, 1);
  const held = row.pin(1, 0);
  vi.useFakeTimers({ toFake: ["performance"] });
  const later = () => {
    vi.advanceTimersByTime(RETENTION_MS * 1000);
    row.versions.prune();
  };
  later();
  held?.release();
  row.versions.prune();
  expect([quadsAt(1), quadsAt(2), quadsAt(3)]).toEqual([1, undefined, 3]);
  later();
  expect([quadsAt(1), quadsAt(3)]).toEqual([undefined, 3]);
});

test("under a flood of commits, the oldest versions go sooner", async () => {
  vi.useFakeTimers({ toFake: ["performance"] });
  for (let version = 1; version <= 300; version++) await write(version, version - 1);
  vi.advanceTimersByTime(RETENTION_MS / 2);
  row.versions.prune();
  expect([quadsAt(10), quadsAt(100)]).toEqual([undefined, 100]);
});

test("a replay gives the same content and a log that others can replay, and one that breaks off changes nothing", async () => {
  await write(3, 0);
  await write(8, 3, { prepare: false });
  await write(8, 3, { step: 1 });
  row.settle(8, 1);
  const log = (until: number) =>
    async function* (after: number) {
      for (const { version, writes } of row.log.between(after, until) ?? []) {
        for (const one of writes) yield create(ReplayResponseSchema, { version, writes: [one] });
      }
    };
  const joiner = await open(temporaryFolder());
  await expect(joiner.replay(8, log(3))).rejects.toThrow(/stopped at 3/);
  expect(joiner.version).toBe(0);
  await joiner.replay(8, log(8));
  expect(quadsAt(8, 0, joiner)).toBe(3);
  expect(await joiner.store.latest.digest()).toBe(await row.store.latest.digest());
  expect(joiner.log.between(3, 8)).toEqual(row.log.between(3, 8));
  await joiner.close();
});

test("the log forgets its oldest entries, but not while a peer is copying", async () => {
  await row.close();
  row = await open(folder, 32_000);
  const commit = async (from: number, to: number) => {
    for (let version = from; version <= to; version++) await write(version, version - 1);
    row.settle(to, 1);
  };
  await commit(1, 20);
  expect([row.log.between(0, 20), row.log.between(18, 20)?.length]).toEqual([undefined, 2]);
  row.log.extend();
  await commit(21, 40);
  expect(row.log.between(20, 40)).toHaveLength(20);
});
