import type { Catalog, StoreState } from "@tartan/catalog";
import { createContext, TartanError } from "@tartan/runtime";
import { BlockCache, type CachePool, type Store, type StoreTuning } from "@tartan/storage";
import type { CatchUpOptions } from "./catch-up.ts";
import { DiskLabel } from "./disk-label.ts";
import { serveReplica } from "./replica-service.ts";
import { Row, type Shutdown } from "./row.ts";
import { RowDisk } from "./row-disk.ts";

/** How long a row waits for etcd, and for the first coordinator to create the store. */
const CATALOG_MS = 120_000;
/** How long a row that has lost the only in-sync copy waits for another row to turn up with it. */
const RESCUE_MS = 5000;

export interface ReplicaOptions extends CatchUpOptions, Partial<Shutdown>, StoreTuning {
  readonly directory: string;
  /** Bytes, for the block cache and the log that peers replay. */
  readonly memory: number;
  /** Of the other services on this thread. */
  readonly cachePool?: CachePool;
  /** In the block caches of the row's other threads. */
  readonly furtherLookups?: () => { readonly hits: number; readonly misses: number };
}

/** Opens a row's disk, and joins its column. Fails, having changed nothing, if the disk is not this row's to use. */
export async function startReplica(options: ReplicaOptions): Promise<Row> {
  const { runtime, catalog, directory, column, memory, blockSize, foldAt, foldAfterIdle } = options;
  const label = await DiskLabel.open(directory, column);
  const disk = new RowDisk(label, {
    logger: runtime.logger,
    cache: new BlockCache(memory * 0.75, options.cachePool),
    logBytes: memory * 0.25,
    tuning: { blockSize, foldAt, foldAfterIdle },
  });
  try {
    const state = await storeState(catalog);
    await label.claim(state.storeId, options.row);
    await disk.open(state);
    disk.settle(state, column);
    await checkVersion(options, disk, state);
  } catch (error) {
    await disk.close();
    throw error;
  }
  const row = new Row(options, disk);
  serveReplica(runtime.endpoint, row);
  measure(options, row);
  return row;
}

async function storeState(catalog: Catalog): Promise<StoreState> {
  const deadline = Date.now() + CATALOG_MS;
  for (;;) {
    try {
      return await catalog.latest();
    } catch (error) {
      if (TartanError.from(error).code !== "unavailable" || Date.now() > deadline) throw error;
    }
    const known = catalog.state;
    await catalog.until(() => catalog.state !== known, createContext().signal, 500);
  }
}

/** Refuses the two cases that catching up cannot mend. */
async function checkVersion(options: ReplicaOptions, disk: RowDisk, state: StoreState): Promise<void> {
  const { catalog, directory, column, row } = options;
  const committed = state.columns[column]?.version ?? 0;
  const held = disk.current?.version ?? 0;
  if (held > committed || disk.isBeyond(state.generation)) {
    throw new TartanError(
      "failed-precondition",
      `${directory} is ahead of the catalog, which must be an old copy: restore a backup into a new store`,
    );
  }
  if (held === committed) return;
  const hasPeer = (): boolean => catalog.state?.columns[column]?.inSync.some((other) => other.row !== row) ?? true;
  if (await catalog.until(hasPeer, createContext().signal, RESCUE_MS)) return;
  throw new TartanError(
    "data-loss",
    `row ${row} was the only in-sync copy of column ${column}, and ${directory} does not hold its data ` +
      `(${disk.damage?.message ?? `it has version ${held}, not ${committed}`}): put the disk back, or restore a backup`,
  );
}

function measure({ runtime: { metrics }, furtherLookups }: ReplicaOptions, row: Row): void {
  const gauge = (name: `tartan_${string}`, help: string, read: () => number): void =>
    metrics.observe("gauge", { name, help }, read);
  const figures = (): ReturnType<Store["figures"]> | undefined => row.disk.current?.store.figures();
  gauge("tartan_row_serving", "1 while the row is in sync and takes reads.", () => Number(row.state === "serving"));
  gauge("tartan_row_damaged", "1 from a failed checksum until the row is rebuilt.", () => Number(row.isDamaged));
  gauge("tartan_row_lag_seconds", "How long the row has been behind its column.", () => row.lagSeconds);
  gauge("tartan_row_quads", "Quads on the row.", () => row.disk.measure().quads);
  gauge("tartan_row_disk_bytes", "The size of the row on disk.", () => row.disk.measure().bytes);
  gauge("tartan_row_unfolded_changes", "Changes in the row's delta.", () => figures()?.unfoldedChanges ?? 0);
  const folds = { name: "tartan_row_folds_total", help: "Folds of the delta into blocks." } as const;
  metrics.observe("counter", folds, () => figures()?.folds ?? 0);
  for (const [result, figure, further] of [
    ["hit", "cacheHits", "hits"],
    ["miss", "cacheMisses", "misses"],
  ] as const) {
    const options = {
      name: "tartan_block_cache_lookups_total",
      help: "Lookups in the block cache.",
      labels: { result },
    } as const;
    metrics.observe("counter", options, () => row.disk.measure()[figure] + (furtherLookups?.()[further] ?? 0));
  }
}
