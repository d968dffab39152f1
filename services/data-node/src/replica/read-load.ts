import type { Metrics } from "@tartan/runtime";

/** How far back the mean looks. */
const SMOOTHING_SECONDS = 5;

/** The reads that a row is serving. Copying for a peer is not among them. */
export class ReadLoad {
  private count = 0;
  private seconds = 0;
  private smoothed = 0;
  private since = performance.now();

  constructor(metrics: Metrics) {
    metrics.observe("gauge", { name: "tartan_row_reads", help: "Reads in progress on the row." }, () => this.count);
    metrics.observe(
      "counter",
      {
        name: "tartan_row_read_seconds_total",
        help: "Summed duration of the row's reads; its rate is the mean in progress.",
      },
      () => this.upToDate().seconds,
    );
  }

  get current(): number {
    return this.count;
  }

  get mean(): number {
    return this.upToDate().smoothed;
  }

  add(change: number): void {
    this.upToDate().count += change;
  }

  private upToDate(): this {
    const now = performance.now();
    const elapsed = (now - this.since) / 1000;
    this.since = now;
    this.seconds += this.count * elapsed;
    this.smoothed = this.count + (this.smoothed - this.count) * Math.exp(-elapsed / SMOOTHING_SECONDS);
    return this;
  }
}
