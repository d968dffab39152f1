import type { Counter, Metrics } from "@tartan/runtime";
import { type ScalingPolicy, VERDICTS, type Verdict } from "./scaling-machine.ts";

/** What the autoscaler reports of one column. */
class ColumnMetrics {
  readonly failures: Counter;
  /** Absent on a coordinator that does not scale the column, whose gauges then have no series. */
  latest: { readonly rows: number; readonly policy: ScalingPolicy } | undefined;
  private readonly decisions: ReadonlyMap<Verdict, Counter>;

  constructor(metrics: Metrics, column: number) {
    const decisions = { name: "tartan_scaling_decisions_total", help: "Decisions of the autoscaler." } as const;
    this.decisions = new Map(
      VERDICTS.map((decision) => [decision, metrics.counter({ ...decisions, labels: { column, decision } })]),
    );
    this.failures = metrics.counter({
      name: "tartan_scaling_failures_total",
      help: "Times that the autoscaler could not read or change a row count.",
      labels: { column },
    });
    const gauge = (name: `tartan_${string}`, help: string, read: () => number | undefined): void =>
      metrics.observe("gauge", { name, help, labels: { column } }, () => read() ?? Number.NaN);
    gauge("tartan_scaling_wanted_rows", "The rows that the column is to have.", () => this.latest?.rows);
    gauge("tartan_scaling_max_rows", "The most rows that the column may have.", () => this.latest?.policy.maxRows);
  }

  decided(verdict: Verdict, rows: number, policy: ScalingPolicy): void {
    this.decisions.get(verdict)?.inc();
    this.latest = { rows, policy };
  }
}

export class ScalingMetrics {
  private readonly metrics: Metrics;
  private readonly columns: ColumnMetrics[] = [];

  constructor(metrics: Metrics) {
    this.metrics = metrics;
  }

  of(column: number): ColumnMetrics {
    this.columns[column] ??= new ColumnMetrics(this.metrics, column);
    return this.columns[column];
  }

  /** Withdraws the gauges of this column and all higher ones. */
  forgetFrom(column: number): void {
    for (const metrics of this.columns.slice(column)) metrics.latest = undefined;
  }
}
