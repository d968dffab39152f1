import { type EngineOptions, engineSettings } from "@tartan/engine";
import { createContext, type RunningService } from "@tartan/runtime";
import { CachePool, DictionaryReader } from "@tartan/storage";
import { servePlacement } from "./placement/serve-placement.ts";
import { Workload } from "./placement/workload.ts";
import { keepPreloaded } from "./query/preload.ts";
import { serveQueries } from "./query/serve-queries.ts";
import { type ReplicaOptions, startReplica } from "./replica/start-replica.ts";
import { WorkerPool } from "./threads/worker-pool.ts";

export interface DataNodeOptions extends ReplicaOptions, EngineOptions {
  /** That run its queries, this one included. */
  readonly threads?: number;
  /** Unless it is 0, a store that fits in the caches is read into them. */
  readonly warmUp?: number;
  /** For tests: see `Threads`. */
  readonly alwaysShares?: boolean;
}

/** Of a row's memory, the most that the caches of all its workers together may borrow. */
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
  const workers = new WorkerPool(count, { column, settings, memory: workersMemory / count }, cachePool, runtime.logger);
  const dictionaryMemory = options.memory * DICTIONARY_SHARE;
  const memory = options.memory - dictionaryMemory;
  const row = await startReplica({ ...options, memory, cachePool, furtherLookups: () => workers.blockLookups });
  const dictionary = DictionaryReader.shared(dictionaryMemory, cachePool);
  const workload = new Workload();
  serveQueries({ ...options, pin: row.pin, settings, dictionary, workers, workload });
  const background = createContext({ queryId: "preload" });
  const preloading = options.warmUp ? keepPreloaded(options, row, dictionary, background) : undefined;
  servePlacement(runtime.endpoint, column, row.pin, workload);

  return {
    ready: () => row.ready,
    stop: async () => {
      background.cancel();
      await preloading;
      await row.drain();
      await workers.stop();
      await row.disk.close();
    },
  };
}
