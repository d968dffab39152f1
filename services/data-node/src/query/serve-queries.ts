import { once } from "node:events";
import type { MessageInitShape } from "@bufbuild/protobuf";
import {
  type ColumnData,
  dictionaryAt,
  dictionarySource,
  type EngineSettings,
  type Execution,
  MemoryBudget,
  measureDictionary,
  QueryTerms,
  type SiteProfile,
  toWire,
} from "@tartan/engine";
import { bytesOf, idsIn } from "@tartan/placement";
import { DictionaryService } from "@tartan/proto/internal/dictionary";
import { FragmentService, type RunRequest, type RunResponseSchema } from "@tartan/proto/internal/fragment";
import type { ReadPoint } from "@tartan/proto/internal/read_point";
import { StatisticsService } from "@tartan/proto/internal/statistics";
import {
  abortReason,
  asAbortSignal,
  type CallContext,
  deriveContext,
  type ServiceRuntime,
  TartanError,
} from "@tartan/runtime";
import type { DictionaryReader, DictionarySource, Snapshot } from "@tartan/storage";
import type { Workload } from "../placement/workload.ts";
import type { Pin, Pinned } from "../replica/pin.ts";
import { withLookups } from "../threads/messages.ts";
import { Threads } from "../threads/threads.ts";
import type { WorkerPool } from "../threads/worker-pool.ts";
import { estimate } from "./estimates.ts";
import { Executions } from "./executions.ts";
import { FragmentRun, takesDeliveries } from "./fragment-run.ts";
import { type QueryMetrics, queryMetrics } from "./query-metrics.ts";
import { RunRegistry } from "./run-registry.ts";
import { sample } from "./samples.ts";

export interface QueryHost {
  readonly runtime: ServiceRuntime;
  readonly column: number;
  readonly row: number;
  readonly pin: Pin;
  readonly settings: EngineSettings;
  readonly dictionary: DictionaryReader;
  readonly workers: WorkerPool;
  readonly workload: Workload;
  readonly alwaysShares?: boolean;
}

const MESSAGE_BYTES = 1 << 20;

/** Serves the read side of a row: fragments, its share of the dictionary, and statistics. */
export function serveQueries(host: QueryHost): void {
  const reads = new Reads(host);
  const { endpoint } = host.runtime;
  endpoint.serve(FragmentService, {
    run: (request, context) => reads.run(request, context),
    deliver: async (request, { signal }) => {
      await (await reads.runs.find(request.run, signal)).accept(request);
      return {};
    },
    async *hold({ readPoint }, context) {
      const { release } = reads.pin(readPoint);
      try {
        yield {};
        if (!context.signal.aborted) await once(asAbortSignal(context.signal), "abort");
      } finally {
        release();
      }
    },
  });
  endpoint.serve(DictionaryService, {
    async *readPages({ readPoint, ids }) {
      const { snapshot, release } = reads.pin(readPoint);
      try {
        yield* pageMessages(snapshot.pagesOf(idsIn(ids)));
      } finally {
        release();
      }
    },
    findCandidates: ({ readPoint, hashes }) =>
      reads.withSnapshot(readPoint, async (snapshot) => ({
        pairs: bytesOf(await snapshot.candidatesOf(idsIn(hashes))),
      })),
  });
  endpoint.serve(StatisticsService, {
    estimate: (request, context) =>
      reads.withSnapshot(request.readPoint, (snapshot) =>
        estimate(request, snapshot, reads.termsFor(request, context)),
      ),
    sample: (request, context) =>
      reads.withSnapshot(request.readPoint, (snapshot) => sample(request, snapshot, reads.termsFor(request, context))),
  });
}

async function* pageMessages(all: AsyncIterable<Uint8Array>): AsyncIterable<{ pages: Uint8Array[] }> {
  const pages: Uint8Array[] = [];
  let bytes = 0;
  for await (const page of all) {
    pages.push(page);
    bytes += page.length;
    if (bytes < MESSAGE_BYTES) continue;
    yield { pages: pages.splice(0) };
    bytes = 0;
  }
  if (pages.length > 0) yield { pages };
}

function required(readPoint: ReadPoint | undefined): ReadPoint {
  if (!readPoint) throw new TartanError("invalid-argument", "A read must name its snapshot.");
  return readPoint;
}

class Reads {
  readonly runs = new RunRegistry();
  private readonly host: QueryHost;
  private readonly metrics: QueryMetrics;
  private readonly dictionary: DictionaryReader;
  private readonly executions: Executions;
  private readonly threads: Threads;

  constructor(host: QueryHost) {
    this.host = host;
    const { metrics } = host.runtime;
    this.metrics = queryMetrics(metrics, host.workers, () => this.runs.queuedBatches);
    this.executions = new Executions(host.settings);
    this.threads = new Threads(host.workers, host.alwaysShares ?? false, metrics);
    this.dictionary = host.dictionary;
    measureDictionary(metrics, { figures: () => withLookups(this.dictionary.figures(), host.workers.termLookups) });
  }

  pin(readPoint: ReadPoint | undefined): Pinned {
    return this.host.pin(required(readPoint));
  }

  async withSnapshot<T>(readPoint: ReadPoint | undefined, read: (snapshot: Snapshot) => Promise<T>): Promise<T> {
    const { snapshot, release } = this.pin(readPoint);
    try {
      return await read(snapshot);
    } finally {
      release();
    }
  }

  termsFor(view: { readPoint?: ReadPoint; rows: string[] }, context: CallContext): QueryTerms {
    const memory = new MemoryBudget(this.host.settings.queryMemory);
    return new QueryTerms(dictionaryAt(this.dictionary, this.sourceFor(view, context)), memory, "");
  }

  private sourceFor(view: { readPoint?: ReadPoint; rows: string[] }, context: CallContext): DictionarySource {
    return dictionarySource(this.host.runtime.endpoint, required(view.readPoint), view.rows, context);
  }

  async *run(request: RunRequest, parent: CallContext): AsyncIterable<MessageInitShape<typeof RunResponseSchema>> {
    const { metrics, runs, threads } = this;
    const { column, row, workload } = this.host;
    const { endpoint } = this.host.runtime;
    const plan = this.executions.planOf(request);
    const { snapshot, release } = this.pin(request.readPoint);
    // Only a run with several tasks needs a way to stop them all.
    const shared = takesDeliveries(request, plan) ? deriveContext(parent) : undefined;
    metrics.fragments.inc();
    metrics.clock.start();
    let execution: Execution | undefined;
    try {
      const context = shared ?? parent;
      const dictionary = this.sourceFor(request, context);
      const memory = new MemoryBudget(this.host.settings.queryMemory);
      execution = this.executions.create(request, plan, dictionaryAt(this.dictionary, dictionary), memory, context);
      const data: ColumnData = {
        snapshot,
        column,
        columns: request.rows.length,
        countScanned: (tuples) => metrics.tuplesScanned.inc(tuples),
      };
      const fail = (error: unknown): void => shared?.cancel(TartanError.from(error));
      const run = new FragmentRun({
        request,
        plan,
        execution,
        data,
        dictionary,
        threads,
        endpoint,
        metrics,
        workload,
        fail,
      });
      shared?.signal.addEventListener("abort", () => run.abandon(abortReason(shared.signal)));
      if (shared) runs.add(request.run, run);
      for await (const batch of run.solutions()) yield { batch: toWire(batch, execution.terms) };
      if (!execution.profile) return;
      const own: SiteProfile = { place: { column, row }, steps: execution.profile.steps };
      for (const profile of [own, ...run.profiles]) yield { profile: JSON.stringify(profile) };
    } finally {
      runs.delete(request.run);
      shared?.cancel(ENDED);
      metrics.clock.stop();
      release();
      await execution?.close();
    }
  }
}

const ENDED = new TartanError("cancelled", "the fragment has ended");
