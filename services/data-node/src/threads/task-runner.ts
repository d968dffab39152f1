import {
  type ColumnData,
  coalesce,
  columnSite,
  compiler,
  dictionaryAt,
  type Execution,
  fromWire,
  MemoryBudget,
  runPart,
  type Stream,
  streamOf,
  toWire,
} from "@tartan/engine";
import type { FragmentPlan } from "@tartan/engine/plan";
import { createContext, type OwnedContext } from "@tartan/runtime";
import { BlockCache, DictionaryReader, Mirror, type MirrorNews, type Snapshot } from "@tartan/storage";
import { Executions } from "../query/executions.ts";
import type { FirstThread } from "./first-thread.ts";
import {
  type Failure,
  failureOf,
  type Lookups,
  postable,
  type Report,
  type Task,
  type WorkerSetup,
} from "./messages.ts";

/** Blocks and pages take from one pool, so this decides little. */
const DICTIONARY_SHARE = 0.25;

interface Running {
  readonly context: OwnedContext;
  credit: number;
  resume?: () => void;
}

/** All that happens on a worker. */
export class TaskRunner {
  private readonly setup: WorkerSetup;
  private readonly first: FirstThread;
  private readonly executions: Executions;
  private readonly blocks: BlockCache;
  private readonly dictionary: DictionaryReader;
  private readonly mirror: Mirror;
  private readonly running = new Map<number, Running>();
  private readonly practised = new WeakSet<FragmentPlan>();
  private readonly reported = { blocks: { hits: 0, misses: 0 }, terms: { hits: 0, misses: 0 } };

  constructor(setup: WorkerSetup, first: FirstThread) {
    const { cachePool } = first;
    this.setup = setup;
    this.first = first;
    this.executions = new Executions(setup.settings);
    this.blocks = new BlockCache(setup.memory * (1 - DICTIONARY_SHARE), cachePool);
    this.dictionary = new DictionaryReader({ cacheBytes: setup.memory * DICTIONARY_SHARE, cachePool });
    this.mirror = new Mirror(first, this.blocks);
  }

  async run(id: number, task: Task, news: MirrorNews): Promise<void> {
    const running = { context: createContext({ queryId: "" }), credit: 2 * this.setup.settings.queueSize };
    this.running.set(id, running);
    const report = await this.work(id, task, running, await this.mirror.show(news));
    this.running.delete(id);
    const blocks = since(this.reported.blocks, this.blocks);
    const terms = since(this.reported.terms, this.dictionary.figures());
    this.first.tell({ kind: "end", id, report, blocks, terms });
  }

  credit(id: number): void {
    const running = this.running.get(id);
    if (!running) return;
    running.credit += this.setup.settings.queueSize;
    running.resume?.();
  }

  cancel(id: number): void {
    const running = this.running.get(id);
    running?.context.cancel();
    running?.resume?.();
  }

  private async work(id: number, task: Task, running: Running, snapshot: Snapshot): Promise<Report> {
    const { column, settings } = this.setup;
    const memory = new MemoryBudget(settings.queryMemory, task.memory);
    const started = performance.now();
    let tuplesScanned = 0;
    const countScanned = (tuples: number): void => {
      tuplesScanned += tuples;
    };
    let execution: Execution | undefined;
    let failure: Failure | undefined;
    try {
      const plan = this.executions.planOf(task.request);
      const dictionary = dictionaryAt(this.dictionary, this.first.dictionaryOf(id, task));
      execution = this.executions.create(task.request, plan, dictionary, memory, running.context);
      await execution.breathe();
      const data = { snapshot, column, columns: task.columns, countScanned };
      await this.send(id, running, solutionsOf(task, plan, !this.practised.has(plan), execution, data), execution);
      if (tuplesScanned > 0) this.practised.add(plan);
    } catch (caught) {
      failure = failureOf(caught);
    }
    const milliseconds = performance.now() - started - (execution?.waited ?? 0);
    memory.leave();
    await execution?.close();
    return { milliseconds, tuplesScanned, steps: execution?.profile?.steps, failure };
  }

  private async send(id: number, running: Running, solutions: Stream, execution: Execution): Promise<void> {
    const { signal } = running.context;
    for await (const batch of solutions) {
      signal.throwIfAborted();
      this.first.tell({ kind: "batch", id, batch: postable(toWire(batch, execution.terms)) });
      if (--running.credit > 0) continue;
      await execution.waitFor(
        new Promise<void>((resume) => {
          running.resume = resume;
        }),
      );
      signal.throwIfAborted();
    }
  }
}

function solutionsOf(
  { input, part }: Task,
  { stages }: FragmentPlan,
  isCold: boolean,
  execution: Execution,
  data: ColumnData,
): Stream {
  const [{ steps }] = stages;
  const batch = fromWire(input, execution.terms);
  if (!part) return compiler(execution, columnSite(execution, data))(steps)(streamOf([batch]));
  return coalesce(runPart(steps, batch, { ...part, isCold }, execution, data), execution.settings.batchSize);
}

/** Gives what has been added to `reported`, and brings that up to date. */
function since(reported: Lookups, { hits, misses }: Lookups): Lookups {
  const added = { hits: hits - reported.hits, misses: misses - reported.misses };
  Object.assign(reported, { hits, misses });
  return added;
}
