import { startCluster } from "../cluster/cluster.ts";
import type { Run } from "../command.ts";
import type { CLUSTER_FLAGS } from "../flags/server-flags.ts";
import { runInForeground } from "../server/foreground.ts";

export const cluster: Run<typeof CLUSTER_FLAGS> = ({ settings }) =>
  runInForeground((signal) => startCluster(settings, signal));
