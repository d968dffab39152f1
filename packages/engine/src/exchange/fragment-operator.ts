import { FragmentService, type WireBatch } from "@tartan/proto/internal/fragment";
import { AsyncQueue, type CallContext, type Client, deriveContext, type Endpoint, TartanError } from "@tartan/runtime";
import { type Batch, gather, type Stream, UNIT } from "../batch/batch.ts";
import { materialise } from "../batch/held-batches.ts";
import { split, streamOf } from "../batch/streams.ts";
import type { Compile, Execution, Operator } from "../execution.ts";
import type { SiteProfile } from "../explain.ts";
import { constantsOf } from "../plan/pipelines.ts";
import type { FragmentPlan, FragmentStep, PlanScope } from "../plan/plan.ts";
import { columnsOfStages, type GridView } from "./constant-columns.ts";
import { mergeAscending } from "./merge-ascending.ts";
import { Outbox } from "./outbox.ts";
import { Router } from "./router.ts";
import { fromWire, toWire, wireSize } from "./wire.ts";

/** What the fragments share that one process starts for one query. */
export interface Dispatch {
  readonly endpoint: Endpoint;
  readonly view: GridView;
  readonly execution: Execution;
  /** Unique to this attempt at the query, and to this process. */
  readonly name: string;
  /** When analysing, each data node's measures are added here. */
  readonly profiles: SiteProfile[] | undefined;
  /** Hears of each batch that goes to a column, or comes from one. */
  readonly onBatch?: (column: number, batch: WireBatch) => void;
  runs: number;
}

interface ShippedPlan {
  readonly text: string;
  readonly constants: Int32Array;
}

/** Plans are cached, so what is sent for each fragment is made once. */
const shippedPlans = new WeakMap<FragmentStep, ShippedPlan>();

function shippedPlan(step: FragmentStep, { variables, dataset, baseIri }: PlanScope): ShippedPlan {
  let shipped = shippedPlans.get(step);
  if (!shipped) {
    const graphs = [dataset.default, dataset.named].flatMap((each) => (typeof each === "string" ? [] : each));
    const constants = Int32Array.from(
      new Set([...graphs, ...step.stages.flatMap(({ steps }) => constantsOf(steps))]),
    ).sort();
    const plan: FragmentPlan = {
      variables,
      dataset,
      baseIri,
      stages: step.stages,
      copies: step.copies.length,
      constants: [...constants],
    };
    shipped = { text: JSON.stringify(plan), constants };
    shippedPlans.set(step, shipped);
  }
  return shipped;
}

/** Starts a fragment on the columns, feeds it, and merges what they send back. */
export class FragmentOperator {
  private readonly step: FragmentStep;
  private readonly dispatch: Dispatch;
  private readonly compile: Compile;
  /** For each stage, the columns where its constants occur. */
  private stageColumns: number[] | undefined;
  private readonly copies: (readonly Batch[] | Stream)[] = [];
  /** A run that was left early may still be reading the input, whose operators serve one run at a time. */
  private feeding: Promise<unknown> | undefined;

  constructor(step: FragmentStep, dispatch: Dispatch, compile: Compile) {
    this.step = step;
    this.dispatch = dispatch;
    this.compile = compile;
  }

  readonly run: Operator = (input) => this.solutions(input);

  private async *solutions(input: Stream): Stream {
    await this.feeding;
    const { execution, endpoint, view } = this.dispatch;
    this.stageColumns ??= await columnsOfStages(this.step.stages, execution, endpoint, view);
    const router = new Router(this.step.stages[0], execution, view.rows.length, this.stageColumns[0]);
    const batches = input[Symbol.asyncIterator]();
    const first = await batches.next();
    if (first.done) return;
    const second = await batches.next();
    // An input of one batch goes along with the request, and only to the columns that it is for.
    const shares = second.done ? router.split(first.value) : undefined;
    const isAlone = (column: number): boolean => this.step.stages.length === 1 && shares?.[column].length === 0;
    const columns = [...view.rows.keys()].filter((column) => !isAlone(column));
    const run = `${this.dispatch.name}/${this.dispatch.runs++}`;
    if (shares && columns.length === 1 && this.step.copies.length === 0) {
      yield* this.runOn(columns[0], run, shares[columns[0]], execution.context);
    } else if (shares && this.step.mergedBy) {
      yield* this.runMerged(run, columns, shares, execution.slotsOf(this.step.mergedBy));
    } else {
      yield* this.runOnMany(run, router, columns, shares ?? resume([first.value, second.value], batches));
    }
  }

  private async *runMerged(
    run: string,
    columns: readonly number[],
    shares: readonly Batch[],
    slots: readonly number[],
  ): Stream {
    const context = deriveContext(this.dispatch.execution.context);
    try {
      yield* mergeAscending(
        columns.map((column) => this.runOn(column, run, shares[column], context)),
        slots,
      );
    } finally {
      context.cancel();
    }
  }

  private async *runOnMany(
    run: string,
    router: Router,
    columns: readonly number[],
    input: readonly Batch[] | Stream,
  ): Stream {
    const { execution } = this.dispatch;
    const copies = await this.materialiseCopies();
    const context = deriveContext(execution.context);
    const results = new AsyncQueue<Batch>(execution.settings.queueSize);
    const fail = (error: unknown): void => results.fail(TartanError.from(error));
    const outbox = (column: number, channel: number): Outbox =>
      new Outbox(
        (batch, total) => this.node(column).deliver({ run, channel, batch: this.sent(column, batch), total }, context),
        execution.settings,
        fail,
      );
    const collect = async (column: number): Promise<void> => {
      const share = Symbol.asyncIterator in input ? undefined : input[column];
      for await (const batch of this.runOn(column, run, share, context)) if (!(await results.push(batch))) return;
    };
    const sendCopy = async (column: number, copy: number): Promise<void> => {
      const channel = outbox(column, this.step.stages.length + copy);
      for await (const batch of copies[copy]) await channel.send(batch);
      await channel.end();
    };
    const work = columns.flatMap((column) => [collect(column), ...copies.map((_, copy) => sendCopy(column, copy))]);
    if (Symbol.asyncIterator in input) {
      const outboxes = columns.map((column) => outbox(column, 0));
      const feeding = router.forward(until(input, context), outboxes);
      this.feeding = feeding.catch(fail);
      work.push(feeding);
    }
    Promise.all(work).then(() => results.end(), fail);
    try {
      yield* results;
    } finally {
      context.cancel();
    }
  }

  private async *runOn(column: number, run: string, share: Batch | undefined, context: CallContext): Stream {
    const { execution, view, profiles } = this.dispatch;
    const { terms } = execution;
    const { text, constants } = shippedPlan(this.step, execution.scope);
    const request = {
      run,
      plan: text,
      readPoint: view.readPoint,
      rows: [...view.rows],
      constants: toWire(
        gather(
          { length: execution.constants.length, vectors: [undefined, execution.constants] },
          constants,
          constants.length,
        ),
        terms,
      ),
      now: execution.now,
      blankPrefix: terms.blankPrefix,
      analyze: profiles !== undefined,
      stageColumns: this.stageColumns,
      input: this.sent(column, share),
    };
    const measures = execution.profile?.of(this.step.id);
    for await (const { batch, profile } of this.node(column).run(request, context)) {
      if (profile) profiles?.push(JSON.parse(profile));
      if (!batch) continue;
      if (measures) measures.bytesExchanged += wireSize(batch);
      this.dispatch.onBatch?.(column, batch);
      yield fromWire(batch, terms);
    }
  }

  private sent(column: number, batch: Batch | undefined): WireBatch | undefined {
    const wire = batch && toWire(batch, this.dispatch.execution.terms);
    if (wire) this.dispatch.onBatch?.(column, wire);
    return wire;
  }

  /** Each copy runs once, however often the fragment does. */
  private async materialiseCopies(): Promise<readonly (readonly Batch[] | Stream)[]> {
    const { execution } = this.dispatch;
    for (const pipeline of this.step.copies.slice(this.copies.length)) {
      const solutions = await materialise(this.compile(pipeline)(streamOf([UNIT])), execution);
      this.copies.push("vectors" in solutions ? [...split(solutions, execution.settings.batchSize)] : solutions);
    }
    return this.copies;
  }

  private node(column: number): Client<typeof FragmentService> {
    return this.dispatch.endpoint.connect(FragmentService, this.dispatch.view.rows[column]);
  }
}

async function* resume(taken: readonly Batch[], rest: AsyncIterator<Batch>): Stream {
  try {
    yield* taken;
    yield* { [Symbol.asyncIterator]: (): AsyncIterator<Batch> => rest };
  } finally {
    await rest.return?.();
  }
}

async function* until(input: Stream, { signal }: CallContext): Stream {
  for await (const batch of input) {
    signal.throwIfAborted();
    yield batch;
  }
}
