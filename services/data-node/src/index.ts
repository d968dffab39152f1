import { type EngineOptions, engineSettings } from "@tartan/engine";
import type { RunningService } from "@tartan/runtime";
import { CachePool } from "@tartan/storage";
import { servePlacement } from "./placement/serve-placement.ts";
import { serveQueries } from "./query/serve-queries.ts";
import { type ReplicaOptions, startReplica } from "./replica/start-replica.ts";
import { WorkerPool } from "./threads/worker-pool.ts";

export interface DataNodeOptions extends ReplicaOptions, EngineOptions {
  /** That run its queries, this one included. */
  readonly threads?: number;
  /** For tests: see `Threads`. */
  readonly alwaysShares?: boolean;
}

/** Of a row's memory, for the caches of all its workers together. */
const WORKERS_SHARE = 0.4;
/** With less, a worker would do little but wait for blocks. */
const LEAST_WORKER_MEMORY = 32 * 2 ** 20;
/** Filters and sorts read the dictionary; the rest of the first thread's memory goes to its blocks and its log. */
const DICTIONARY_SHARE = 0.25;

export async function startDataNode(options: DataNodeOptions): Promise<RunningService> {
  const { runtime, column, threads = 1, cachePool = new CachePool() } = options;
  const settings = engineSettings(options);
  const workersMemory = threads > 1 ? options.memory * WORKERS_SHARE : 0;
  const count = Math.min(threads - 1, Math.max(1, Math.floor(workersMemory / LEAST_WORKER_MEMORY)));
  const workers = new WorkerPool(count, { column, settings, memory: workersMemory / count }, runtime.logger);
  const dictionaryMemory = (options.memory - workersMemory) * DICTIONARY_SHARE;
  const memory = options.memory - workersMemory - dictionaryMemory;
  const row = await startReplica({ ...options, memory, cachePool, furtherLookups: () => workers.blockLookups });
  serveQueries({ ...options, pin: row.pin, settings, dictionaryMemory, cachePool, workers });
  servePlacement(runtime.endpoint, column, row.pin);

  return {
    ready: () => row.ready,
    stop: async () => {
      await row.drain();
      await workers.stop();
      await row.disk.close();
    },
  };
}
