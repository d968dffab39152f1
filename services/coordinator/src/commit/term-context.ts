import type { Catalog } from "@tartan/catalog";
import type { Endpoint, Logger } from "@tartan/runtime";
import type { CommitMetrics } from "./commit-metrics.ts";
import type { Ledger } from "./ledger.ts";

/** What the parts of a leader share for one term. */
export interface TermContext {
  readonly catalog: Catalog;
  readonly endpoint: Endpoint;
  readonly logger: Logger;
  readonly metrics: CommitMetrics;
  readonly ledger: Ledger;
  readonly minInSync: number;
  /** Aborts, with `unavailable`, when the term is lost or the coordinator stops. */
  readonly signal: AbortSignal;
}
