import { createLogger, type Logger } from "./logger.ts";
import type { Metrics } from "./metrics/metrics.ts";
import { MetricsRegistry } from "./metrics/registry.ts";
import type { LocalNetwork } from "./rpc/local-network.ts";
import type { Endpoint } from "./rpc/service.ts";

/** What every service is given, wherever it runs. */
export interface ServiceRuntime {
  readonly endpoint: Endpoint;
  readonly logger: Logger;
  readonly metrics: Metrics;
}

/** What starting a service returns. */
export interface RunningService {
  ready(): boolean | Promise<boolean>;
  /** Hears that `stop` will follow, and goes on serving until then. */
  retire?(): void;
  /** Finishes the work in progress, then lets go of everything. */
  stop(): Promise<void>;
}

/** A runtime on `network` that logs nothing and has metrics of its own, for a service run by itself. */
export function quietRuntime(network: LocalNetwork, name: string): ServiceRuntime {
  const metrics = new MetricsRegistry().scope({ component: name });
  const logger = createLogger("silent");
  return { endpoint: network.endpoint(name, { logger, metrics }), logger, metrics };
}
