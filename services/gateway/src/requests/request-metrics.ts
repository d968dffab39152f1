import type { Counter, ErrorCode, Histogram, Metrics } from "@tartan/runtime";

export const REQUEST_KINDS = ["query", "update", "load", "export", "backup", "restore", "repartition"] as const;
export type RequestKind = (typeof REQUEST_KINDS)[number];

const OUTCOMES = ["ok", "refused", "cancelled", "timeout", "overloaded", "failed"] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** `refused` is the caller's fault, and `failed` the store's. */
const OUTCOME_OF: Record<ErrorCode, Outcome> = {
  "invalid-argument": "refused",
  "unsupported-media-type": "refused",
  "not-found": "refused",
  "already-exists": "refused",
  unauthenticated: "refused",
  "permission-denied": "refused",
  "limit-exceeded": "refused",
  "failed-precondition": "refused",
  cancelled: "cancelled",
  "deadline-exceeded": "timeout",
  overloaded: "overloaded",
  unavailable: "failed",
  "outcome-unknown": "failed",
  "disk-full": "failed",
  "data-loss": "failed",
  internal: "failed",
};

export function outcomeOf(code: ErrorCode | undefined): Outcome {
  return code === undefined ? "ok" : OUTCOME_OF[code];
}

/** The rate, the errors and the latency of one kind of request. */
export class RequestMetrics {
  readonly #counts = new Map<Outcome, Counter>();
  readonly #seconds: Histogram;

  constructor(metrics: Metrics, kind: RequestKind) {
    for (const outcome of OUTCOMES) {
      const help = "Requests that a gateway has ended, over HTTP and gRPC.";
      this.#counts.set(outcome, metrics.counter({ name: "tartan_requests_total", help, labels: { kind, outcome } }));
    }
    this.#seconds = metrics.histogram({
      name: "tartan_request_duration_seconds",
      help: "Time from taking a request to its end, the wait in the queue included.",
      labels: { kind },
    });
  }

  record(outcome: Outcome, seconds: number): void {
    this.#counts.get(outcome)?.inc();
    this.#seconds.observe(seconds);
  }
}
