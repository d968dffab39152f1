import { type Catalog, mayShrinkTo, pause } from "@tartan/catalog";
import { asAbortSignal, createContext, type ServiceRuntime, TartanError } from "@tartan/runtime";
import { LoadMeter, type MeterSettings } from "./load-meter.ts";
import { catalogCounts, type RowCounts } from "./row-counts.ts";
import { type ScalingPolicy, type ScalingState, stepScaling, UNOBSERVED, type Verdict } from "./scaling-machine.ts";
import { ScalingMetrics } from "./scaling-metrics.ts";
import { policiesOf, type ScalingSettings } from "./settings.ts";

/** For each call to Prometheus, and for reading and changing a count. */
const PATIENCE_MS = 10_000;

export interface AutoscalerOptions extends ScalingSettings, MeterSettings {
  readonly runtime: ServiceRuntime;
  readonly catalog: Catalog;
  readonly prometheus?: string;
  /** Column N is the StatefulSet of this name followed by N. Without it, row counts go to the catalog. */
  readonly statefulSets?: string;
  /** How many such StatefulSets there are. */
  readonly columns: number;
}

/** Gives each column the rows that its read load calls for. */
export class Autoscaler {
  private readonly options: AutoscalerOptions;
  private readonly policyOf: (column: number) => ScalingPolicy;
  private readonly meter: LoadMeter;
  private readonly counts: RowCounts;
  private readonly metrics: ScalingMetrics;

  static async create(options: AutoscalerOptions): Promise<Autoscaler> {
    const { statefulSets, columns, catalog } = options;
    // The Kubernetes client is large, and only a pod needs it.
    const counts = statefulSets
      ? (await import("./stateful-sets.ts")).statefulSetCounts(statefulSets, columns)
      : catalogCounts(catalog);
    return new Autoscaler(options, counts);
  }

  private constructor(options: AutoscalerOptions, counts: RowCounts) {
    if (!options.prometheus) throw new TartanError("invalid-argument", "--autoscale needs --prometheus");
    this.options = options;
    this.policyOf = policiesOf(options);
    this.meter = new LoadMeter(options.prometheus, options);
    this.counts = counts;
    this.metrics = new ScalingMetrics(options.runtime.metrics);
    for (let column = 0; column < counts.columns; column++) this.metrics.of(column);
  }

  /** Runs for one term of the leader. Nothing is carried over, so a new leader waits a whole window before it shrinks. */
  async run(term: AbortSignal): Promise<void> {
    const states = new Map<number, ScalingState>();
    while (!term.aborted) {
      const steps = Array.from({ length: this.counts.columns }, async (_, column) => {
        states.set(column, await this.step(column, states.get(column) ?? UNOBSERVED, term));
      });
      await Promise.all(steps);
      await pause(this.options.scaleInterval, term);
      this.metrics.forgetFrom(term.aborted ? 0 : this.counts.columns);
    }
  }

  private async step(column: number, before: ScalingState, term: AbortSignal): Promise<ScalingState> {
    const { catalog, runtime, minInSync } = this.options;
    const metrics = this.metrics.of(column);
    let cause = "a serving row is not being scraped";
    const reading = await patiently(term, (signal) => this.meter.read(column, signal)).catch((error: Error) => {
      cause = error.message;
    });
    const load = reading?.load;

    const decide = async (signal: AbortSignal): Promise<ScalingState> => {
      const { rows, resize } = await this.counts.read(column, signal);
      const members = catalog.rows(column);
      const seen = {
        now: performance.now(),
        rows,
        load,
        partial: (reading?.rows ?? 0) < members.filter(({ state }) => state === "serving").length,
        joining: members.some(({ state }) => state === "joining"),
        lastRowNeeded: !mayShrinkTo(catalog, column, rows - 1, minInSync),
      };
      const policy = this.policyOf(column);
      const [state, [change]] = stepScaling(before, seen, policy);
      signal.throwIfAborted();
      if (change) {
        await resize(change.rows);
        runtime.logger.info({ column, from: rows, to: change.rows, load }, "scaled a column");
      }
      metrics.decided(state.verdict, change?.rows ?? rows, policy);
      return state;
    };

    try {
      const state = await patiently(term, decide);
      if (began("no-metrics", before, state)) runtime.logger.warn({ column, cause }, "the rows stay as they are");
      return state;
    } catch (error) {
      if (term.aborted) return before;
      metrics.failures.inc();
      runtime.logger.warn({ column, cause: TartanError.from(error).message }, "cannot scale the column");
      // The load went unjudged, so the scale-down window starts again.
      return { ...before, surplusSince: undefined };
    }
  }
}

function began(verdict: Verdict, before: ScalingState, after: ScalingState): boolean {
  return after.verdict === verdict && before.verdict !== verdict;
}

function patiently<T>(term: AbortSignal, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const { signal, release } = createContext({ signal: term, timeout: PATIENCE_MS });
  return work(asAbortSignal(signal)).finally(release);
}
