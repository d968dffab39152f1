import type { Catalog } from "@tartan/catalog";
import { PlannerService } from "@tartan/proto/internal/planner";
import type { RunningService, ServiceRuntime } from "@tartan/runtime";
import { Planner } from "./planner.ts";

export interface PlannerOptions {
  readonly runtime: ServiceRuntime;
  readonly catalog: Catalog;
  readonly maxQueryDepth?: number;
}

export function startPlanner({ runtime, catalog, maxQueryDepth }: PlannerOptions): RunningService {
  const { endpoint } = runtime;
  const planner = new Planner(runtime, maxQueryDepth);
  endpoint.serve(PlannerService, { plan: async (request, context) => planner.plan(request, context) });
  const membership = catalog.join({ service: "planner", address: endpoint.address });
  return {
    ready: () => catalog.addresses("planner").includes(endpoint.address),
    stop: async () => {
      await membership.leave();
      await planner.stop();
    },
  };
}
