import { type Catalog, Peers } from "@tartan/catalog";
import { measureDictionary } from "@tartan/engine";
import { initialScheme, parseGraphColumns } from "@tartan/placement";
import { AdminService } from "@tartan/proto/internal/admin";
import { UpdateService } from "@tartan/proto/internal/update";
import { createContext, Outbound, type RunningService, type ServiceRuntime } from "@tartan/runtime";
import { Backups } from "./backup/backups.ts";
import { Leader } from "./commit/leader.ts";
import { Federation } from "./federation/federation.ts";
import { probe } from "./probe.ts";
import { keepPreloaded } from "./query/preload.ts";
import { type QueryOptions, QueryRunner } from "./query/query-runner.ts";
import { serveQueries } from "./query/serve-queries.ts";
import { Grid } from "./rows/grid.ts";
import type { SchedulerPolicy } from "./rows/pick-row.ts";
import { Scheduler } from "./rows/scheduler.ts";
import { Autoscaler, type AutoscalerOptions } from "./scaling/autoscaler.ts";
import { SCALING_DEFAULTS } from "./scaling/settings.ts";
import { UpdateExecutor, type UpdateOptions } from "./update/update-executor.ts";

export { SCHEDULER_POLICIES, type SchedulerPolicy } from "./rows/pick-row.ts";

export interface CoordinatorOptions extends QueryOptions, UpdateOptions, Partial<AutoscalerOptions> {
  readonly runtime: ServiceRuntime;
  readonly catalog: Catalog;
  /** The layout of a new store. One that exists keeps its own. */
  readonly columns: number;
  readonly placement: string;
  readonly graphColumn?: readonly string[];
  /** How many rows of a column must have a write on disk before it commits. */
  readonly minInSync: number;
  readonly scheduler: SchedulerPolicy;
  readonly autoscale?: boolean;
  /** Unless it is 0, a dictionary that fits in the cache is read into it. */
  readonly warmUp?: number;
}

/** It is not ready until it has preloaded the dictionary, or has had this many times `warmUp` for it. */
const PRELOAD_PATIENCE = 2.5;

export async function startCoordinator(options: CoordinatorOptions): Promise<RunningService> {
  const { runtime, catalog, columns, placement } = options;
  const { endpoint } = runtime;
  const peers = new Peers(catalog, endpoint);
  const scheduler = new Scheduler(catalog, options.scheduler, runtime);
  const scheme = initialScheme(placement, columns, parseGraphColumns(options.graphColumn ?? []));
  const autoscaler = options.autoscale ? await Autoscaler.create({ ...SCALING_DEFAULTS, ...options }) : undefined;
  const leader = new Leader({ ...options, initialLayout: { columns, placement, scheme } });
  if (autoscaler) leader.whileLeading((term) => void autoscaler.run(term));

  const runner = new QueryRunner(endpoint, peers, new Federation(new Outbound(options.outbound)), options);
  measureDictionary(runtime.metrics, runner.reader);
  serveQueries(runtime, scheduler, runner);
  const updates = new UpdateExecutor(options, leader, peers, runner);
  endpoint.serve(UpdateService, { update: (request, call) => updates.update(request, call).then(() => ({})) });

  const grid = new Grid(runtime, catalog, scheduler, options);
  const backups = new Backups(endpoint, peers);
  endpoint.serve(AdminService, {
    status: (request, call) => grid.status(request, call),
    probe: () => probe(catalog, endpoint).then(() => ({})),
    scale: ({ column, rows }) => grid.scale(column, rows).then(() => ({})),
    backup: (_request, call) => backups.backup(call),
    restore: (requests, call) => backups.restore(requests, call),
  });

  const membership = catalog.join({ service: "coordinator", address: endpoint.address });
  const background = createContext({ queryId: "preload" });
  let warmFrom = performance.now() + PRELOAD_PATIENCE * (options.warmUp ?? 0);
  const onPreloaded = (): void => {
    warmFrom = 0;
  };
  const preloading = options.warmUp
    ? keepPreloaded(runtime, catalog, runner.reader, background, onPreloaded)
    : undefined;
  return {
    ready: () =>
      performance.now() >= warmFrom &&
      catalog.state !== undefined &&
      catalog.addresses("coordinator").includes(endpoint.address),
    stop: async () => {
      background.cancel();
      await membership.leave();
      await Promise.all([preloading, updates.stop(), leader.stop()]);
    },
  };
}
