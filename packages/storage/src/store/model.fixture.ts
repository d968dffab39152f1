import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { DEFAULT_GRAPH } from "../ids/index.ts";
import {
  type Block,
  BlockCache,
  distinctTuples,
  fromInterleaved,
  type RunName,
  RunWriter,
  Store,
  type StoreOptions,
  sortTuples,
} from "../index.ts";

/** Subject, predicate, object, graph. */
export type Tuple = number[];

export async function temporaryFolder(): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), "tartan-storage-"));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  return folder;
}

export function testOptions(options: Partial<StoreOptions> = {}): StoreOptions {
  return { cache: new BlockCache(1 << 20), blockSize: 8, foldAfterIdle: 0, ...options };
}

export async function openStore(folder: string, options: Partial<StoreOptions> = {}): Promise<Store> {
  const store = await Store.open(folder, testOptions(options));
  onTestFinished(() => store.close());
  return store;
}

export async function commit(store: Store, writes: readonly Uint8Array[]): Promise<void> {
  const draft = store.draft(store.latest.version + 1);
  for (const write of writes) await draft.apply(write);
  await draft.prepare();
  draft.commit();
}

export function flat(tuples: readonly Tuple[]): Float64Array {
  return Float64Array.from(tuples.flat());
}

export function tuplesOf({ fields, length }: Block): Tuple[] {
  return Array.from({ length }, (_, at) => fields.map((vector) => vector[at]));
}

export async function collect<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const all: Item[] = [];
  for await (const item of items) all.push(item);
  return all;
}

export async function allTuples(blocks: AsyncIterable<Block>): Promise<Tuple[]> {
  const tuples: Tuple[][] = [];
  for await (const block of blocks) tuples.push(tuplesOf(block));
  return tuples.flat();
}

export function sorted(tuples: readonly Tuple[]): Tuple[] {
  return tuples.toSorted((left, right) => left.map((value, field) => value - right[field]).find(Boolean) ?? 0);
}

/** The quads as the tuples of the index with this name. */
export function inOrder(quads: readonly Tuple[], name: string): Tuple[] {
  const held = name === "gspo" ? quads.filter((quad) => quad[3] !== DEFAULT_GRAPH) : quads;
  return sorted(held.map((quad) => [...name].map((letter) => quad["spog".indexOf(letter)])));
}

/** The writes of a bulk load, with those of the different indexes taking turns. */
export function loadWrites(quads: readonly Tuple[], blockSize: number): Uint8Array[] {
  const runs = (["psog", "posg", "spog", "opsg", "gspo"] satisfies RunName[]).map((name) => {
    const writer = new RunWriter(name, { blockSize });
    const tuples = distinctTuples(sortTuples(fromInterleaved(flat(inOrder(quads, name)), 4)));
    return [...writer.add(tuples), ...writer.finish()];
  });
  const turns = Math.max(...runs.map(({ length }) => length));
  return Array.from({ length: turns }, (_, turn) => runs.flatMap((run) => run[turn] ?? [])).flat();
}

/** Seeded integers below a limit. */
export function randomIntegers(seed: number): (below: number) => number {
  let state = seed * 7919 + 1;
  return (below) => {
    state = (state * 48_271) % 2_147_483_647;
    return Math.floor((state / 2_147_483_647) * below);
  };
}
