import {
  type Batch,
  type ColumnData,
  type Compile,
  columnSite,
  compiler,
  type Dispatch,
  type Execution,
  FragmentOperator,
  fromWire,
  Inbox,
  inMessages,
  type Operator,
  Outbox,
  Router,
  type SiteProfile,
  type Stream,
  toWire,
  wireSize,
} from "@tartan/engine";
import type { FragmentPlan, FragmentStep } from "@tartan/engine/plan";
import { type DeliverRequest, FragmentService, type RunRequest, type WireBatch } from "@tartan/proto/internal/fragment";
import type { ReadPoint } from "@tartan/proto/internal/read_point";
import type { Endpoint } from "@tartan/runtime";
import type { DictionarySource } from "@tartan/storage";
import type { Workload } from "../placement/workload.ts";
import type { Threads } from "../threads/threads.ts";
import type { QueryMetrics } from "./query-metrics.ts";

export interface RunParts {
  readonly request: RunRequest;
  readonly plan: FragmentPlan;
  readonly execution: Execution;
  readonly data: ColumnData;
  readonly dictionary: DictionarySource;
  readonly threads: Threads;
  readonly endpoint: Endpoint;
  readonly metrics: QueryMetrics;
  readonly workload: Workload;
  /** Ends the run, and through the coordinator the whole query. */
  fail(error: unknown): void;
}

/** Whether anything is delivered to a run, or everything that it needs came with the request. */
export function takesDeliveries({ input }: RunRequest, { stages, copies }: FragmentPlan): boolean {
  return !input || stages.length > 1 || copies > 0;
}

/**
 * One column's share of a fragment. Its stages run side by side, each between an inbox and the next stage's inboxes
 * on all columns. A stage waits only for later ones, and the last for the coordinator, so the run cannot deadlock.
 */
export class FragmentRun {
  /** When analysing, the measures of the fragments that its own steps have started. */
  readonly profiles: SiteProfile[] = [];
  private readonly parts: RunParts;
  private inner: Dispatch | undefined;
  /** By channel: the stages, then the copies. */
  private readonly inboxes: readonly Inbox[];

  constructor(parts: RunParts) {
    const { request, plan, execution, data } = parts;
    this.parts = parts;
    const channels = takesDeliveries(request, plan) ? plan.stages.length + plan.copies : 0;
    this.inboxes = Array.from({ length: channels }, (_, channel) => {
      const isFromColumns = channel > 0 && channel < plan.stages.length;
      return new Inbox(isFromColumns ? data.columns : 1, execution.settings.queueSize);
    });
  }

  get queuedBatches(): number {
    return this.inboxes.reduce((sum, { depth }) => sum + depth, 0);
  }

  /** Tells the stages that wait for input that none will come. */
  abandon(reason: unknown): void {
    for (const inbox of this.inboxes) inbox.fail(reason);
  }

  accept({ channel, batch, total }: DeliverRequest): Promise<void> {
    const { execution, plan } = this.parts;
    const measures = execution.profile?.of(plan.stages[channel]?.steps[0]?.id);
    if (batch && measures) measures.bytesExchanged += wireSize(batch);
    return this.inboxes[channel].accept(batch && fromWire(batch, execution.terms), total);
  }

  /** What leaves the last stage. */
  async *solutions(): Stream {
    const { request, plan, execution, data, dictionary, threads, fail } = this.parts;
    const site = columnSite(execution, data, (copy) => this.inboxes[plan.stages.length + copy].batches);
    const fragment = (step: FragmentStep, inner: Compile): Operator =>
      new FragmentOperator(step, this.dispatch(), inner).run;
    const compile = compiler(execution, { ...site, fragment });
    const sent = (output: Stream): Stream => (data.columns > 1 ? inMessages(output, execution.settings) : output);
    const input = request.input && fromWire(request.input, execution.terms);
    const first = input && threads.run({ request, plan, input, execution, data, dictionary, compile });
    if (first && this.inboxes.length === 0) {
      yield* sent(first);
      return;
    }
    if (first) void this.inboxes[0].accept(undefined, 0);
    const outputs = plan.stages.map(({ steps }, stage) =>
      this.drained((stage === 0 && first) || compile(steps)(this.inboxes[stage].batches), stage),
    );
    const earlier = Promise.all(outputs.slice(0, -1).map((output, stage) => this.forward(output, stage + 1)));
    earlier.catch(fail);
    yield* sent(outputs[outputs.length - 1]);
    await earlier;
    for (const inbox of this.inboxes) inbox.discard();
    await Promise.all(this.inboxes.map(({ closed }) => closed));
  }

  private dispatch(): Dispatch {
    const { request, execution, data, endpoint } = this.parts;
    this.inner ??= {
      endpoint,
      execution,
      view: { readPoint: request.readPoint as ReadPoint, rows: request.rows },
      name: `${request.run}/${data.column}`,
      profiles: execution.profile && this.profiles,
      onBatch: (column, batch) => this.count(column, batch),
      runs: 0,
    };
    return this.inner;
  }

  private count(column: number, batch: WireBatch): void {
    const { data, metrics } = this.parts;
    if (column === data.column) return;
    metrics.solutionsExchanged.inc(batch.length);
    metrics.bytesExchanged.inc(wireSize(batch));
  }

  /** A stage may end before its input does, and its senders must not wait for it then. */
  private async *drained(output: Stream, stage: number): Stream {
    yield* output;
    this.inboxes[stage].discard();
  }

  private async forward(output: Stream, channel: number): Promise<void> {
    const { request, plan, execution, data, fail } = this.parts;
    const stage = plan.stages[channel];
    const router = new Router(stage, execution, data.columns, request.stageColumns[channel]);
    const outboxes = request.rows.map(
      (_, column) =>
        new Outbox((batch, total) => this.deliver(column, channel, batch, total), execution.settings, fail),
    );
    await router.forward(stage.links ? this.noted(output, stage.links) : output, outboxes);
  }

  private async *noted(output: Stream, links: readonly number[]): Stream {
    const { workload, execution } = this.parts;
    for await (const batch of output) {
      for (const link of links) workload.note(execution.constants[link], batch.length);
      yield batch;
    }
  }

  private deliver(
    column: number,
    channel: number,
    batch: Batch | undefined,
    total: number | undefined,
  ): Promise<unknown> {
    const { request, execution, data, endpoint } = this.parts;
    if (column === data.column) return this.inboxes[channel].accept(batch, total);
    const wire = batch && toWire(batch, execution.terms);
    if (wire) this.count(column, wire);
    const peer = endpoint.connect(FragmentService, request.rows[column]);
    return peer.deliver({ run: request.run, channel, batch: wire, total }, execution.context);
  }
}
