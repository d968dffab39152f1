import { mkdir, rm } from "node:fs/promises";
import type { Catalog } from "@tartan/catalog";
import type { RunningService } from "@tartan/runtime";
import type { RowPlace } from "./rows.ts";
import type { FrontName } from "./service-names.ts";
import type { ServiceOptions } from "./service-options.ts";

// Each service is imported when it starts, so a process or thread loads only those that it runs.

/** Where users reach a gateway. */
export interface GatewayAddresses {
  readonly url: string;
  readonly grpcEndpoint: string;
}

export async function startFront(
  name: FrontName,
  options: ServiceOptions,
): Promise<RunningService & Partial<GatewayAddresses>> {
  switch (name) {
    case "gateway":
      return (await import("@tartan/gateway")).startGateway(options);
    case "planner":
      return (await import("@tartan/planner")).startPlanner(options);
    case "coordinator":
      await emptyScratch(options);
      return (await import("@tartan/coordinator")).startCoordinator(options);
    case "partitioner":
      await emptyScratch(options);
      return (await import("@tartan/partitioner")).startPartitioner(options);
  }
}

export async function startRow(place: RowPlace, options: ServiceOptions): Promise<RunningService> {
  return (await import("@tartan/data-node")).startDataNode({ ...options, ...place });
}

/** Stops a row that may still be starting. Before the store exists, that start is only waiting for it. */
export async function stopRow(started: Promise<RunningService>, catalog: Catalog): Promise<void> {
  if (catalog.state) await (await started.catch(() => undefined))?.stop();
}

/** A process that was killed leaves its spilled files behind. */
async function emptyScratch({ directory }: ServiceOptions): Promise<void> {
  await rm(directory, { recursive: true, force: true });
  await mkdir(directory, { recursive: true });
}
