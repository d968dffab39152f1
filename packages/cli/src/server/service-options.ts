import type { Catalog } from "@tartan/catalog";
import type { Logger, Metrics, MetricsRegistry, OutboundSettings, ServiceRuntime } from "@tartan/runtime";
import type { CachePool } from "@tartan/storage";
import type { ServerSettings } from "../flags/server-flags.ts";
import type { MemoryShare } from "./memory.ts";
import type { RowPlace } from "./rows.ts";
import type { ServiceName } from "./service-names.ts";

/** Options of the services that have no flag, such as the size of a block. Each service takes the keys it knows. */
export type Tuning = Readonly<Record<string, unknown>>;

/** All that a service is started with that is plain data, and so can be sent to a thread. */
export interface ServiceSetup extends Omit<ServerSettings, keyof MemoryShare>, MemoryShare {
  /** A data node's store, or another service's scratch folder. */
  readonly directory: string;
  readonly tuning?: Tuning;
}

export interface ServiceOptions extends ServiceSetup {
  readonly runtime: ServiceRuntime;
  readonly catalog: Catalog;
  /** Where services share a thread. */
  readonly cachePool?: CachePool;
  readonly outbound: OutboundSettings;
  readonly columns: number;
  readonly placement: NonNullable<ServerSettings["placement"]>;
}

/** The one object that every service takes its options from. */
export function serviceOptions(setup: ServiceSetup, runtime: ServiceRuntime, catalog: Catalog): ServiceOptions {
  const { columns = 1, placement = "hash", allowHost, maxFetchSize, tuning } = setup;
  const outbound = { allowedHosts: allowHost, maxFetchSize };
  return { ...setup, columns, placement, outbound, ...tuning, runtime, catalog };
}

/** A service's logger and metrics, which mark all they emit with its name and place. */
export function observersOf(
  { logger, registry }: { readonly logger: Logger; readonly registry: MetricsRegistry },
  component: ServiceName,
  place?: RowPlace,
): { logger: Logger; metrics: Metrics } {
  const labels = { component, ...place };
  return { logger: logger.child(labels), metrics: registry.scope(labels) };
}
