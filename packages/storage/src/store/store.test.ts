import { execFileSync } from "node:child_process";
import { cp, readdir, readFile, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { CHECKPOINT_KEY, LOG_PREFIX, numberedKey, VALUE_PREFIX } from "../disk/keys.ts";
import { BlockCache, encodeChanges, encodeClear, fromInterleaved, KeyValue, RunWriter, Store } from "../index.ts";
import {
  allTuples,
  collect,
  commit,
  flat,
  inOrder,
  loadWrites,
  openStore,
  randomIntegers,
  type Tuple,
  temporaryFolder,
  testOptions,
} from "./model.fixture.ts";

function someQuads(count: number, seed = 1): Tuple[] {
  const random = randomIntegers(seed);
  return Array.from({ length: count }, (_, at) => [seed * 1e6 + at, 2 + random(3), 2 + random(1e9), 1]);
}

function inserting(quads: Tuple[]) {
  return encodeChanges({ inserts: flat(quads) });
}

async function expectQuads(store: Store, quads: Tuple[]) {
  expect(`${await allTuples(store.latest.index("psog").scan())}`).toBe(`${inOrder(quads, "psog")}`);
}

async function folderBytes(folder: string) {
  const sizes = (await readdir(folder)).map((name) =>
    stat(join(folder, name)).then(
      ({ size }) => size,
      () => 0,
    ),
  );
  return (await Promise.all(sizes)).reduce((sum, size) => sum + size);
}

async function onDisk<Result>(folder: string, work: (disk: KeyValue) => Promise<Result>) {
  const disk = await KeyValue.open(folder);
  return work(disk).finally(() => disk.close());
}

function countValues(folder: string) {
  return onDisk(folder, async (disk) => (await collect(disk.entries(VALUE_PREFIX))).length);
}

describe("folding", () => {
  it("starts by itself at the limit, beside commits", async () => {
    const folder = await temporaryFolder();
    const store = await openStore(folder, { foldAt: 200 });
    const quads = someQuads(1000);
    for (let at = 0; at < quads.length; at += 25) await commit(store, inserting(quads.slice(at, at + 25)));
    await vi.waitFor(() => expect(store.figures().unfoldedChanges).toBeLessThan(200), 60_000);
    expect(store.figures().folds).toBeGreaterThan(0);
    await store.close();
    await expectQuads(await openStore(folder), quads);
  });

  it("starts by itself when commits pause", async () => {
    const store = await openStore(await temporaryFolder(), { foldAfterIdle: 10 });
    await commit(store, inserting(someQuads(3)));
    await vi.waitFor(() => expect(store.figures()).toMatchObject({ quads: 3, unfoldedChanges: 0, folds: 1 }), 60_000);
  });

  it("writes only the blocks and the parts of the directory that changed", async () => {
    const store = await openStore(await temporaryFolder());
    await commit(store, loadWrites(someQuads(4000), 8));
    await commit(store, inserting([[1_002_000, 2, 5, 1]]));
    const write = vi.spyOn(KeyValue.prototype, "write");
    await store.fold();
    const written = write.mock.calls
      .flatMap(([writes]) => writes)
      .filter(({ key, value }) => value && key.startsWith(VALUE_PREFIX));
    write.mockRestore();
    expect(store.latest.index("psog").blockCount).toBeGreaterThan(400);
    expect(written.length).toBeGreaterThan(3);
    expect(written.length).toBeLessThan(40);
  });

  it("gives disk space back after deletes, but not before the last reader is done", async () => {
    const folder = await temporaryFolder();
    const store = await openStore(folder, { blockSize: 1024, cache: new BlockCache(0) });
    await commit(store, loadWrites(someQuads(40_000), 1024));
    const full = await folderBytes(folder);
    const pinned = store.latest.retain();
    await commit(store, [encodeClear("all")]);
    await store.fold();
    expect(await allTuples(pinned.index("posg").scan())).toHaveLength(40_000);
    pinned.release();
    await vi.waitFor(async () => expect(await folderBytes(folder)).toBeLessThan(full / 10), 60_000);
  });
});

it("reads only the blocks of a small graph to drop it", async () => {
  const cache = new BlockCache(1 << 24);
  const store = await openStore(await temporaryFolder(), { blockSize: 32, cache });
  await commit(
    store,
    loadWrites(
      someQuads(6000).map(([s, p, o], at) => [s, p, o, 2 + (at >> 1)]),
      32,
    ),
  );
  const before = cache.hits + cache.misses;
  await commit(store, [encodeClear(500)]);
  expect(store.latest.quadCount).toBe(5998);
  expect(cache.hits + cache.misses - before).toBeLessThan(20);
});

it("has a digest that depends on the content alone", async () => {
  const quads = someQuads(300);
  const [loaded, updated] = [
    await openStore(await temporaryFolder()),
    await openStore(await temporaryFolder(), { blockSize: 50 }),
  ];
  await commit(loaded, loadWrites(quads, 8));
  await commit(updated, inserting(quads.slice(1)));
  expect(await updated.latest.digest()).not.toBe(await loaded.latest.digest());
  await commit(updated, inserting(quads));
  expect(await updated.latest.digest()).toBe(await loaded.latest.digest());
});

describe("a crash", () => {
  /** Copies the folder after every batch, which is what a kill at that point would leave. */
  it("at any point leaves a whole version, every acknowledged one, and no orphan", async () => {
    const folder = await temporaryFolder();
    const store = await openStore(folder, { foldAt: 1e6 });
    const versions: Tuple[][] = [[]];
    const crashes: { image: string; acknowledged: number }[] = [];
    const original = KeyValue.prototype.write;
    const write = vi.spyOn(KeyValue.prototype, "write").mockImplementation(async function (this: KeyValue, ...call) {
      await original.apply(this, call);
      const image = await temporaryFolder();
      crashes.push({ image, acknowledged: store.latest.version });
      await cp(folder, image, { recursive: true });
    });
    const compact = vi.spyOn(KeyValue.prototype, "compact").mockResolvedValue();
    const advance = (quads: Tuple[], writes: Uint8Array[]) => {
      versions.push([...versions[versions.length - 1], ...quads]);
      return commit(store, writes);
    };
    await advance(someQuads(20, 1), inserting(someQuads(20, 1)));
    await advance(someQuads(60, 2), loadWrites(someQuads(60, 2), 8));
    await advance(someQuads(20, 3), inserting(someQuads(20, 3)));
    await Promise.all([store.fold(), advance(someQuads(5, 4), inserting(someQuads(5, 4)))]);
    await store.close();
    write.mockRestore();
    compact.mockRestore();

    expect(crashes.length).toBeGreaterThan(15);
    for (const { image, acknowledged } of crashes) {
      const reopened = await openStore(image);
      if (reopened.prepared && reopened.prepared.version <= acknowledged) reopened.prepared.commit();
      reopened.prepared?.abort();
      expect(reopened.latest.version).toBe(acknowledged);
      await expectQuads(reopened, versions[acknowledged]);
      await commit(reopened, [...inserting(someQuads(1)), encodeClear("all")]);
      await reopened.fold();
      await reopened.close();
      expect(await countValues(image)).toBe(0);
    }
  });
});

describe("errors", () => {
  it("refuses a folder that is in use", async () => {
    const folder = await temporaryFolder();
    await openStore(folder);
    await expect(Store.open(folder, testOptions())).rejects.toThrow(`${folder} is in use by another Tartan process.`);
  });

  it("refuses a newer format, and leaves it as it is", async () => {
    const folder = await temporaryFolder();
    const value = Buffer.of(2, 6, 0, 0, 0, 0);
    value.writeUInt32LE(crc32(value.subarray(0, 2)), 2);
    await onDisk(folder, (disk) => disk.write([{ key: CHECKPOINT_KEY, value }], { sync: true }));
    await expect(Store.open(folder, testOptions())).rejects.toMatchObject({ code: "failed-precondition" });
    expect(await onDisk(folder, (disk) => disk.get(CHECKPOINT_KEY))).toEqual(value);
  });

  it.each(["changed", "missing", "damaged in its file"])("reports a block that is %s", async (damage) => {
    const folder = await temporaryFolder();
    const first = await openStore(folder, { blockSize: 1024 });
    await commit(first, loadWrites(someQuads(5000), 1024));
    await first.close();
    const block = await onDisk(folder, async (disk) => {
      const [, { key, value }] = await collect(disk.entries(VALUE_PREFIX));
      const changed = damage === "changed" ? value.with(9, ~value[9]) : undefined;
      if (damage !== "damaged in its file") await disk.write([{ key, value: changed }], { sync: true });
      return value;
    });
    for (const name of damage === "damaged in its file" ? await readdir(folder) : []) {
      const bytes = await readFile(join(folder, name));
      const at = bytes.indexOf(block);
      if (at >= 0) await writeFile(join(folder, name), bytes.fill(0, at, at + 99));
    }
    const onCorruption = vi.fn();
    const reading = openStore(folder, { onCorruption }).then((store) => store.latest.digest());
    await expect(reading).rejects.toMatchObject({ code: "data-loss" });
    expect(onCorruption).toHaveBeenCalled();
  });

  it.each([2, 3])("reports a log that lacks record %i of 3", async (version) => {
    const folder = await temporaryFolder();
    const store = await openStore(folder);
    for (const seed of [1, 2, 3]) await commit(store, inserting(someQuads(1, seed)));
    await store.close();
    await onDisk(folder, (disk) => disk.write([{ key: numberedKey(LOG_PREFIX, version) }], { sync: true }));
    await expect(Store.open(folder, testOptions())).rejects.toThrow(`lacks a commit after version ${version - 1}`);
  });

  // A limit on the size of this process's files tears a write just as a full disk does.
  it.runIf(process.platform === "linux")(
    "loses nothing when the disk fills up, and goes on once there is room",
    async () => {
      const limitFiles = (bytes: number | "unlimited") =>
        execFileSync("prlimit", [`--pid=${process.pid}`, `--fsize=${bytes}:`]);
      onTestFinished(() => void limitFiles("unlimited"));
      const folder = await temporaryFolder();
      const store = await openStore(folder, { cache: new BlockCache(0) });
      await commit(store, inserting(someQuads(50, 1)));
      await store.fold();
      await commit(store, encodeChanges({ hashes: Float64Array.of(7, 7) }));
      const log = (await readdir(folder)).findLast((name) => name.endsWith(".log")) as string;
      limitFiles((await stat(join(folder, log))).size + 100);
      for (const writes of [inserting(someQuads(2000, 2)), loadWrites(someQuads(99, 2), 8)]) {
        const draft = store.draft(3);
        const steps = [...writes.map((write) => draft.apply(write)), draft.prepare()];
        await expect(Promise.all(steps)).rejects.toMatchObject({ code: "disk-full" });
        draft.abort();
        limitFiles(100);
      }
      await expect(store.fold()).rejects.toMatchObject({ code: "disk-full" });
      await expectQuads(store, someQuads(50, 1));
      limitFiles("unlimited");
      await commit(store, inserting(someQuads(5, 3)));
      await store.close();
      await expectQuads(await openStore(folder), [...someQuads(50, 1), ...someQuads(5, 3)]);
    },
  );

  it("refuses a copy that is cut, has a gap or is damaged, and can then take a whole one", async () => {
    const store = await openStore(await temporaryFolder());
    await commit(store, inserting(someQuads(50)));
    const chunks = await collect(store.latest.export());
    const folder = await temporaryFolder();
    const copy = async (parts: Uint8Array[]) => {
      const copied = await Store.import(folder, ReadableStream.from(parts), testOptions());
      await copied.close();
    };
    for (const parts of [
      [],
      chunks.slice(0, -1),
      chunks.toSpliced(2, 1),
      chunks.with(2, chunks[2].with(8, ~chunks[2][8])),
    ]) {
      await expect(copy(parts)).rejects.toMatchObject({ code: "data-loss" });
    }
    await copy(chunks);
    await expect(copy(chunks)).rejects.toMatchObject({ code: "already-exists" });
    await expectQuads(await openStore(folder), someQuads(50));
  });

  it("holds drafts to their order", async () => {
    const store = await openStore(await temporaryFolder());
    expect(() => store.draft(0)).toThrow("cannot follow");
    const draft = store.draft(5);
    expect(() => store.draft(6)).toThrow("Draft 5 is still undecided.");
    expect(() => draft.commit()).toThrow("Only a prepared draft");
    await expect(draft.apply(Uint8Array.of(1, 2, 3))).rejects.toMatchObject({ code: "data-loss" });
    await expect(draft.prepare()).rejects.toMatchObject({ code: "data-loss" });
    draft.abort();
    await expect(draft.apply(encodeClear("all"))).rejects.toThrow("has ended");
  });

  it("fails a draft that changes a quad before the last run of a load", async () => {
    const store = await openStore(await temporaryFolder());
    const quads = someQuads(6).map(([subject, predicate, object]) => [subject, predicate, object, subject]);
    const runs = loadWrites(quads, 8);
    expect(runs).toHaveLength(5);
    for (let sent = 1; sent < runs.length; sent++) {
      const draft = store.draft(1);
      for (const write of [encodeClear("all"), ...runs.slice(0, sent)]) await draft.apply(write);
      await expect(draft.apply(inserting(someQuads(2, 2))[0])).rejects.toThrow("between the runs of a load");
      draft.abort();
    }
  });

  it("lets the next draft begin while an aborted one is still at work", async () => {
    const folder = await temporaryFolder();
    const store = await openStore(folder);
    const draft = store.draft(1);
    const [first, ...rest] = [...loadWrites(someQuads(900), 8).map((write) => draft.apply(write)), draft.prepare()];
    await first;
    draft.abort();
    const [, outcomes] = await Promise.all([commit(store, inserting(someQuads(2, 2))), Promise.allSettled(rest)]);
    expect(outcomes.at(-1)?.status).toBe("rejected");
    await store.close();
    await expectQuads(await openStore(folder), someQuads(2, 2));
  });

  it("refuses to encode what is not ids, or not in order", () => {
    for (const inserts of [
      [2, 2, 2],
      [2, 2, 0, 1],
      [2, 2, 1.5, 1],
      [2, 2, Number.NaN, 1],
    ]) {
      expect(() => encodeChanges({ inserts: Float64Array.from(inserts) })).toThrow("tuples of 4 ids");
    }
    const writer = new RunWriter("hashes");
    expect(() => writer.add(fromInterleaved([2, 2, 1, 3], 2))).toThrow("sorted and distinct");
    writer.add(fromInterleaved([2, 2], 2));
    expect(() => writer.add(fromInterleaved([2, 2], 2))).toThrow("sorted and distinct");
  });
});
