import { type Catalog, Peers } from "@tartan/catalog";
import { initialScheme, parseGraphColumns } from "@tartan/placement";
import { AdminService } from "@tartan/proto/internal/admin";
import { UpdateService } from "@tartan/proto/internal/update";
import { Outbound, type RunningService, type ServiceRuntime } from "@tartan/runtime";
import { Backups } from "./backup/backups.ts";
import { Leader } from "./commit/leader.ts";
import { Federation } from "./federation/federation.ts";
import { type QueryOptions, QueryRunner } from "./query/query-runner.ts";
import { serveQueries } from "./query/serve-queries.ts";
import { Grid } from "./rows/grid.ts";
import type { SchedulerPolicy } from "./rows/pick-row.ts";
import { Scheduler } from "./rows/scheduler.ts";
import { UpdateExecutor, type UpdateOptions } from "./update/update-executor.ts";

export { SCHEDULER_POLICIES, type SchedulerPolicy } from "./rows/pick-row.ts";

export interface CoordinatorOptions extends QueryOptions, UpdateOptions {
  readonly runtime: ServiceRuntime;
  readonly catalog: Catalog;
  /** The layout of a new store. One that exists keeps its own. */
  readonly columns: number;
  readonly placement: string;
  readonly graphColumn?: readonly string[];
  /** How many rows of a column must have a write on disk before it commits. */
  readonly minInSync: number;
  readonly scheduler: SchedulerPolicy;
}

export function startCoordinator(options: CoordinatorOptions): RunningService {
  const { runtime, catalog, columns, placement } = options;
  const { endpoint } = runtime;
  const peers = new Peers(catalog, endpoint);
  const scheduler = new Scheduler(catalog, options.scheduler, runtime.metrics);
  const scheme = initialScheme(placement, columns, parseGraphColumns(options.graphColumn ?? []));
  const leader = new Leader({ ...options, initialLayout: { columns, placement, scheme } });

  const runner = new QueryRunner(endpoint, peers, new Federation(new Outbound(options.outbound)), options);
  serveQueries(runtime, scheduler, runner);
  const updates = new UpdateExecutor(options, leader, peers, runner);
  endpoint.serve(UpdateService, { update: (request, call) => updates.update(request, call).then(() => ({})) });

  const grid = new Grid(runtime, catalog, scheduler, options.minInSync);
  const backups = new Backups(endpoint, peers);
  endpoint.serve(AdminService, {
    status: (request, call) => grid.status(request, call),
    scale: ({ column, rows }) => grid.scale(column, rows).then(() => ({})),
    backup: (_request, call) => backups.backup(call),
    restore: (requests, call) => backups.restore(requests, call),
  });

  const membership = catalog.join({ service: "coordinator", address: endpoint.address });
  return {
    ready: () => catalog.state !== undefined && catalog.addresses("coordinator").includes(endpoint.address),
    stop: async () => {
      await membership.leave();
      await Promise.all([updates.stop(), leader.stop()]);
    },
  };
}
