import { type EngineOptions, engineSettings } from "@tartan/engine";
import type { RunningService } from "@tartan/runtime";
import { servePlacement } from "./placement/serve-placement.ts";
import { serveQueries } from "./query/serve-queries.ts";
import { type ReplicaOptions, startReplica } from "./replica/start-replica.ts";

export type DataNodeOptions = ReplicaOptions & EngineOptions;

/** Filters and sorts read the dictionary; the rest of a row's memory goes to its blocks and its log. */
const DICTIONARY_SHARE = 0.25;

export async function startDataNode(options: DataNodeOptions): Promise<RunningService> {
  const dictionaryMemory = options.memory * DICTIONARY_SHARE;
  const row = await startReplica({ ...options, memory: options.memory - dictionaryMemory });
  serveQueries({ ...options, pin: row.pin, settings: engineSettings(options), dictionaryMemory });
  servePlacement(options.runtime.endpoint, options.column, row.pin);

  return {
    ready: () => row.ready,
    stop: async () => {
      await row.drain();
      await row.disk.close();
    },
  };
}
