import { type EngineOptions, engineSettings } from "@tartan/engine";
import type { RunningService } from "@tartan/runtime";
import { CachePool } from "@tartan/storage";
import { servePlacement } from "./placement/serve-placement.ts";
import { serveQueries } from "./query/serve-queries.ts";
import { type ReplicaOptions, startReplica } from "./replica/start-replica.ts";

export type DataNodeOptions = ReplicaOptions & EngineOptions;

/** Filters and sorts read the dictionary; the rest of a row's memory goes to its blocks and its log. */
const DICTIONARY_SHARE = 0.25;

export async function startDataNode(options: DataNodeOptions): Promise<RunningService> {
  const { cachePool = new CachePool() } = options;
  const dictionaryMemory = options.memory * DICTIONARY_SHARE;
  const row = await startReplica({ ...options, memory: options.memory - dictionaryMemory, cachePool });
  serveQueries({ ...options, pin: row.pin, settings: engineSettings(options), dictionaryMemory, cachePool });
  servePlacement(options.runtime.endpoint, options.column, row.pin);

  return {
    ready: () => row.ready,
    stop: async () => {
      await row.drain();
      await row.disk.close();
    },
  };
}
