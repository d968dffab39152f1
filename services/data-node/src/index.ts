import type { RunningService } from "@tartan/runtime";
import { servePlacement } from "./placement/serve-placement.ts";
import { type ReplicaOptions, startReplica } from "./replica/start-replica.ts";

export type DataNodeOptions = ReplicaOptions;

export async function startDataNode(options: DataNodeOptions): Promise<RunningService> {
  const row = await startReplica(options);
  servePlacement(options.runtime.endpoint, options.column, row.pin);

  return {
    ready: () => row.ready,
    stop: async () => {
      await row.drain();
      await row.disk.close();
    },
  };
}
