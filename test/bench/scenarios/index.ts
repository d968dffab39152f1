import type { Scenario } from "../bench.ts";
import { affinity } from "./affinity.ts";
import { cluster } from "./cluster.ts";
import { columns } from "./columns.ts";
import { failover } from "./failover.ts";
import { load } from "./load.ts";
import { optimisations } from "./optimisations.ts";
import { placements } from "./placements.ts";
import { planning } from "./planning.ts";
import { points } from "./points.ts";
import { queries } from "./queries.ts";
import { scaleOut } from "./scale-out.ts";
import { sharedLoad } from "./shared-load.ts";
import { start } from "./start.ts";
import { survey } from "./survey.ts";
import { threads } from "./threads.ts";
import { timeout } from "./timeout.ts";
import { turtle } from "./turtle.ts";
import { unfolded } from "./unfolded.ts";
import { updates } from "./updates.ts";

export const SCENARIOS: readonly Scenario[] = [
  load,
  turtle,
  queries,
  survey,
  points,
  threads,
  start,
  unfolded,
  updates,
  timeout,
  cluster,
  columns,
  scaleOut,
  sharedLoad,
  placements,
  optimisations,
  planning,
  failover,
  affinity,
];
