import type { RunningService } from "@tartan/runtime";
import { type ReplicaOptions, startReplica } from "./replica/start-replica.ts";

export type DataNodeOptions = ReplicaOptions;

export async function startDataNode(options: DataNodeOptions): Promise<RunningService> {
  const row = await startReplica(options);

  return {
    ready: () => row.ready,
    stop: async () => {
      await row.drain();
      await row.disk.close();
    },
  };
}
