import type { Counter, Gauge, Histogram, Metrics } from "@tartan/runtime";

export interface CommitMetrics {
  readonly leader: Gauge;
  readonly waiting: Gauge;
  readonly committed: Counter;
  readonly failed: Counter;
  readonly commitSeconds: Histogram;
  readonly rowsLeftOut: Counter;
}

export function commitMetrics(metrics: Metrics): CommitMetrics {
  const transactions = (outcome: string): Counter =>
    metrics.counter({
      name: "tartan_transactions_total",
      help: "Transactions that began to run.",
      labels: { outcome },
    });
  return {
    leader: metrics.gauge({ name: "tartan_leader", help: "1 on the leading coordinator." }),
    waiting: metrics.gauge({ name: "tartan_transactions_waiting", help: "Transactions waiting for their turn." }),
    committed: transactions("committed"),
    failed: transactions("failed"),
    commitSeconds: metrics.histogram({
      name: "tartan_commit_duration_seconds",
      help: "Time to prepare a group of transactions on the rows and record it in the catalog.",
    }),
    rowsLeftOut: metrics.counter({
      name: "tartan_rows_left_out_total",
      help: "Times that a write went on without an in-sync row that failed or lagged.",
    }),
  };
}
