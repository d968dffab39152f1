import { type Counter, type Gauge, type Metrics, TartanError } from "@tartan/runtime";

const OUTCOMES = ["committed", "failed", "cancelled"] as const;
const LOAD_PHASES = ["reading", "waiting", "encoding", "indexing", "committing"] as const;

export type LoadPhaseName = (typeof LOAD_PHASES)[number];

/** Counts the runs of one kind of work. */
class Runs {
  readonly #running: Gauge;
  readonly #ended: Record<(typeof OUTCOMES)[number], Counter>;

  constructor(metrics: Metrics, kind: string) {
    this.#running = metrics.gauge({ name: `tartan_${kind}_running`, help: `The ${kind} in progress.` });
    this.#ended = countersBy(OUTCOMES, (outcome) =>
      metrics.counter({ name: `tartan_${kind}_total`, help: `The ${kind} that have ended.`, labels: { outcome } }),
    );
  }

  async count<T>(work: () => Promise<T>): Promise<T> {
    this.#running.inc();
    try {
      const result = await work();
      this.#ended.committed.inc();
      return result;
    } catch (error) {
      this.#ended[TartanError.from(error).code === "cancelled" ? "cancelled" : "failed"].inc();
      throw error;
    } finally {
      this.#running.dec();
    }
  }
}

export class PartitionerMetrics {
  readonly loads: Runs;
  readonly repartitions: Runs;
  readonly bytes: Counter;
  readonly quads: Counter;
  readonly skippedLines: Counter;
  readonly phaseSeconds: Record<LoadPhaseName, Counter>;

  constructor(metrics: Metrics) {
    this.loads = new Runs(metrics, "loads");
    this.repartitions = new Runs(metrics, "repartitions");
    this.bytes = metrics.counter({ name: "tartan_load_bytes_total", help: "Bytes that loads have received." });
    this.quads = metrics.counter({ name: "tartan_load_quads_total", help: "Statements that loads have read." });
    this.skippedLines = metrics.counter({
      name: "tartan_load_skipped_lines_total",
      help: "Invalid lines that loads have skipped.",
    });
    this.phaseSeconds = countersBy(LOAD_PHASES, (phase) =>
      metrics.counter({ name: "tartan_load_seconds_total", help: "Time that loads have taken.", labels: { phase } }),
    );
  }
}

function countersBy<Key extends string>(keys: readonly Key[], counter: (key: Key) => Counter): Record<Key, Counter> {
  return Object.fromEntries(keys.map((key) => [key, counter(key)])) as Record<Key, Counter>;
}
