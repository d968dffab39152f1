import type { Counter, Metrics } from "@tartan/runtime";
import type { WorkerPool } from "../threads/worker-pool.ts";
import { BusyClock, BusyShare } from "./busy-clock.ts";

export interface QueryMetrics {
  readonly fragments: Counter;
  readonly clock: BusyClock;
  readonly tuplesScanned: Counter;
  readonly solutionsExchanged: Counter;
  readonly bytesExchanged: Counter;
}

export function queryMetrics(metrics: Metrics, workers: WorkerPool, queuedBatches: () => number): QueryMetrics {
  const clock = new BusyClock();
  const running = { name: "tartan_fragments_running", help: "Fragments of queries that this row is running." } as const;
  const busy = {
    name: "tartan_read_busy_seconds_total",
    help: "Time for which this row was working on queries, as a share of its threads.",
  } as const;
  const queued = {
    name: "tartan_exchange_queued_batches",
    help: "Batches that wait for a stage on this row.",
  } as const;
  metrics.observe("gauge", queued, queuedBatches);
  metrics.observe("gauge", running, () => clock.fragmentsRunning);
  const threads = workers.size + 1;
  const share = new BusyShare(threads);
  metrics.observe("counter", busy, () => share.after(clock.seconds, workers.busySeconds));
  metrics.observe(
    "gauge",
    { name: "tartan_row_threads", help: "Threads on which this row runs queries." },
    () => threads,
  );
  return {
    fragments: metrics.counter({ name: "tartan_fragments_total", help: "Fragments of queries that this row has run." }),
    clock,
    tuplesScanned: metrics.counter({
      name: "tartan_tuples_scanned_total",
      help: "Tuples that queries have read from this row's indexes.",
    }),
    solutionsExchanged: metrics.counter({
      name: "tartan_exchange_solutions_total",
      help: "Partial answers that this row has sent to other columns, or fetched from them.",
    }),
    bytesExchanged: metrics.counter({
      name: "tartan_exchange_bytes_total",
      help: "Bytes of partial answers that this row has sent to other columns, or fetched from them.",
    }),
  };
}
