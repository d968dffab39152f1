import * as prometheus from "prom-client";
import type { Counter, Gauge, Histogram, Labels, MetricOptions, Metrics } from "./metrics.ts";

/** The metrics of one thread at one moment, as plain data. */
export type MetricsSnapshot = object[];

const SECONDS = [0.00025, 0.001, 0.0025, 0.01, 0.025, 0.1, 0.25, 1, 2.5, 10, 60];
/** prom-client takes a fraction of the time for each when it gets them in a run. */
const HELD_OBSERVATIONS = 128;

/** The metrics of one thread, and of any others that it is told to include. */
export class MetricsRegistry {
  readonly #scopes: Scope[] = [];
  readonly #sources = new Set<() => Promise<MetricsSnapshot>>();

  /** The metrics of one service, each series of which carries `labels`. */
  scope(labels: Labels): Metrics {
    return this.#addScope(labels);
  }

  /** Adds CPU, memory, garbage collection and event-loop delay. Call it on the main thread only. */
  measureProcess(labels: Labels): void {
    prometheus.collectDefaultMetrics({ register: this.#addScope(labels).registry, eventLoopMonitoringPrecision: 100 });
  }

  /** Adds another thread's metrics to each scrape. */
  include(source: () => Promise<MetricsSnapshot>): void {
    this.#sources.add(source);
  }

  async snapshot(): Promise<MetricsSnapshot> {
    const own = this.#scopes.map((scope) => scope.snapshot());
    const others = [...this.#sources].map((source) => source());
    return (await Promise.all([...own, ...others])).flat();
  }

  async render(): Promise<string> {
    return prometheus.AggregatorRegistry.aggregate([await this.snapshot()]).metrics();
  }

  #addScope(labels: Labels): Scope {
    const scope = new Scope(labels, () => this.render());
    this.#scopes.push(scope);
    return scope;
  }
}

type Configuration = { name: string; help: string; labelNames: string[]; registers: prometheus.Registry[] };

class Scope implements Metrics {
  readonly registry = new prometheus.Registry();
  readonly render: () => Promise<string>;
  readonly #series = new Map<string, unknown>();
  readonly #refreshers = new Map<string, () => void>();

  constructor(labels: Labels, render: () => Promise<string>) {
    this.registry.setDefaultLabels(labels);
    this.render = render;
  }

  // prom-client hashes the labels on every change, so counters and gauges are plain numbers until a scrape.
  counter(options: MetricOptions): Counter {
    return this.#plain("counter", options);
  }

  gauge(options: MetricOptions): Gauge {
    return this.#plain("gauge", options);
  }

  histogram(options: MetricOptions & { readonly buckets?: readonly number[] }): Histogram {
    return this.#once(options, () => {
      const buckets = [...(options.buckets ?? SECONDS)];
      const metric = this.#metric(options, (configuration) => new prometheus.Histogram({ ...configuration, buckets }));
      const labels = options.labels ?? {};
      metric.zero(labels);
      const series = metric.labels(labels);
      const values: number[] = [];
      const flush = (): void => {
        for (const value of values.splice(0)) series.observe(value);
      };
      this.#refreshers.set(seriesKey(options), flush);
      return {
        observe(value: number): void {
          if (values.push(value) === HELD_OBSERVATIONS) flush();
        },
      };
    });
  }

  observe(kind: "counter" | "gauge", options: MetricOptions, read: () => number): void {
    const labels = options.labels ?? {};
    const Kind = kind === "counter" ? prometheus.Counter : prometheus.Gauge;
    const metric = this.#metric(options, (configuration) => new Kind(configuration));
    this.#refreshers.set(seriesKey(options), () => {
      const value = read();
      metric.remove(labels);
      if (Number.isFinite(value)) metric.inc(labels, value);
    });
  }

  snapshot(): Promise<MetricsSnapshot> {
    for (const refresh of this.#refreshers.values()) refresh();
    return this.registry.getMetricsAsJSON();
  }

  #plain(kind: "counter" | "gauge", options: MetricOptions): Gauge {
    return this.#once(options, () => {
      const series = new PlainSeries();
      this.observe(kind, options, () => series.value);
      return series;
    });
  }

  #once<Series>(options: MetricOptions, create: () => Series): Series {
    const key = seriesKey(options);
    if (!this.#series.has(key)) this.#series.set(key, create());
    return this.#series.get(key) as Series;
  }

  #metric<Metric>({ name, help, labels }: MetricOptions, create: (configuration: Configuration) => Metric): Metric {
    const existing = this.registry.getSingleMetric(name) as Metric | undefined;
    return existing ?? create({ name, help, labelNames: Object.keys(labels ?? {}), registers: [this.registry] });
  }
}

class PlainSeries implements Gauge {
  value = 0;

  set(value: number): void {
    this.value = value;
  }

  inc(amount = 1): void {
    this.value += amount;
  }

  dec(amount = 1): void {
    this.value -= amount;
  }
}

function seriesKey({ name, labels = {} }: MetricOptions): string {
  return `${name} ${Object.entries(labels).sort().join(" ")}`;
}
