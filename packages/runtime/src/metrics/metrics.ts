export type Labels<Name extends string = string> = Readonly<Record<Name, string | number>>;

export interface Counter {
  inc(amount?: number): void;
}

export interface Gauge {
  set(value: number): void;
  inc(amount?: number): void;
  dec(amount?: number): void;
}

export interface Histogram {
  observe(value: number): void;
}

export interface MetricOptions {
  readonly name: `tartan_${string}`;
  readonly help: string;
  /** Picks one series of the metric. Every series of a metric has the same label names. */
  readonly labels?: Labels;
}

/**
 * Each call gives one series, exported from zero; asking again gives the same one. Keep it rather
 * than ask on a hot path. Every series also carries `component`, and on a data node `column` and `row`.
 *
 * @example const hits = metrics.counter({ name: "tartan_cache_lookups_total", help: "…", labels: { result: "hit" } });
 */
export interface Metrics {
  counter(options: MetricOptions): Counter;
  gauge(options: MetricOptions): Gauge;
  /** The default buckets suit seconds, from a quarter of a millisecond to a minute. */
  histogram(options: MetricOptions & { readonly buckets?: readonly number[] }): Histogram;
  /** A series whose value is kept elsewhere, and read at each scrape. */
  observe(kind: "counter" | "gauge", options: MetricOptions, read: () => number): void;
  /** Everything that the whole process measures, in Prometheus' text format. */
  render(): Promise<string>;
}

export const METRICS_CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";
