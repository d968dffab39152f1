import { EventEmitter, once } from "node:events";
import { type Catalog, type Layout, type Leadership, pause, type Transaction } from "@tartan/catalog";
import { LeaderService } from "@tartan/proto/internal/leader";
import {
  asAbortSignal,
  type CallContext,
  deriveContext,
  type Gauge,
  type ServiceRuntime,
  TartanError,
} from "@tartan/runtime";
import { type CommitMetrics, commitMetrics } from "./commit-metrics.ts";
import { InSyncSets } from "./in-sync-sets.ts";
import { catalogFailure, Ledger } from "./ledger.ts";
import { rebuild } from "./rebuild.ts";
import { runAside } from "./side-drafts.ts";
import type { TermContext } from "./term-context.ts";
import { type Body, serveTransaction } from "./transact-stream.ts";
import { type Queues, WriteQueue } from "./write-queue.ts";
import type { Writer } from "./writer.ts";

/** How long a request waits for a coordinator that the catalog names as leader to take over. */
const TAKEOVER_MS = 10_000;
const RETRY_MS = 1000;

export interface LeaderOptions {
  readonly runtime: ServiceRuntime;
  readonly catalog: Catalog;
  /** For a store that does not exist yet. */
  readonly initialLayout: Layout;
  readonly minInSync: number;
}

interface Term {
  readonly context: TermContext;
  readonly queues: Queues;
  readonly inSyncSets: InSyncSets;
  rebuilding: boolean;
}

/** Stands for election, and orders the store's writes during each term that it wins. */
export class Leader implements Writer {
  private readonly options: LeaderOptions;
  private readonly metrics: CommitMetrics;
  private readonly events = new EventEmitter().setMaxListeners(0);
  private readonly stopping = new AbortController();
  private readonly resigning = new AbortController();
  private readonly campaign: Promise<void>;
  private term: Term | undefined;
  /** Why the last term that was won could not begin. */
  private obstacle: TartanError | undefined;
  private leadingUntil: Promise<void> | undefined;

  constructor(options: LeaderOptions) {
    const { runtime, catalog } = options;
    this.options = options;
    this.metrics = commitMetrics(runtime.metrics);
    runtime.endpoint.serve(LeaderService, {
      transact: (requests, call) =>
        serveTransaction(requests, async ({ rebuild: layout, side }, body) => {
          const term = await this.currentTerm(call);
          if (layout) await this.rebuild(term, layout, call, body);
          else if (side) await runAside(term.context, term.queues, call.signal, body);
          else await term.queues.writes.transact(call.signal, true, (transaction) => body(transaction).then(() => 1));
        }),
      admit: async (request, call) => {
        await (await this.currentTerm(call)).inSyncSets.admit(request, call);
        return {};
      },
      vouch: async () => ({ revision: catalog.vouchedRevision }),
    });
    this.campaign = catalog.campaign(runtime.endpoint.address, this.resigning.signal, (leadership) => {
      this.leadingUntil = this.lead(leadership);
      return this.leadingUntil;
    });
  }

  get leading(): boolean {
    return this.options.catalog.leader === this.options.runtime.endpoint.address;
  }

  get waiting(): Gauge {
    return this.metrics.waiting;
  }

  async transact(call: CallContext, body: (transaction: Transaction) => Promise<number>): Promise<void> {
    return (await this.currentTerm(call)).queues.writes.transact(call.signal, false, body);
  }

  /** Starts `task` with each term, with a signal that aborts at its end. */
  whileLeading(task: (signal: AbortSignal) => void): void {
    this.events.on("term", task);
    if (this.term) task(this.term.context.signal);
  }

  /** Rolls back what is short of its commit point, waits for what is past it, and hands over at once. */
  async stop(): Promise<void> {
    this.stopping.abort(new TartanError("unavailable", "the coordinator is stopping, and nothing was written"));
    await this.leadingUntil;
    this.resigning.abort();
    await this.campaign;
  }

  private async lead(leadership: Leadership): Promise<void> {
    const { runtime, catalog, minInSync } = this.options;
    const { endpoint, logger } = runtime;
    const signal = AbortSignal.any([leadership.signal, this.stopping.signal]);
    let ledger: Ledger;
    try {
      ledger = await Ledger.open(leadership, this.options.initialLayout);
    } catch (error) {
      this.obstacle = catalogFailure(error);
      logger.error({ err: error }, "cannot take over as leader");
      this.events.emit("attempt");
      await pause(RETRY_MS, this.stopping.signal);
      return;
    }
    const context = { catalog, endpoint, logger, metrics: this.metrics, ledger, minInSync, signal };
    const queues = { writes: new WriteQueue(context), sides: new WriteQueue(context) };
    const inSyncSets = new InSyncSets(context, queues.writes);
    const stopTidying = catalog.onChange(() => inSyncSets.tidy());
    this.term = { context, queues, inSyncSets, rebuilding: false };
    this.metrics.leader.set(1);
    logger.info({ term: leadership.term }, "leading");
    this.obstacle = undefined;
    this.events.emit("attempt");
    this.events.emit("term", signal);

    if (!signal.aborted) await once(asAbortSignal(signal), "abort");
    this.term = undefined;
    this.metrics.leader.set(0);
    stopTidying();
    await queues.sides.drained();
    await queues.writes.drained();
    if (leadership.signal.aborted) logger.warn({ term: leadership.term }, "no longer leading");
    else await ledger.release().catch((error) => logger.warn({ err: error }, "cannot hand back reserved ids"));
  }

  private async currentTerm(call: CallContext): Promise<Term> {
    if (!this.term && this.leading && !this.stopping.signal.aborted) {
      const { signal, release } = deriveContext(call, { timeout: TAKEOVER_MS });
      await once(this.events, "attempt", { signal: asAbortSignal(signal) }).then(release, () =>
        call.signal.throwIfAborted(),
      );
    }
    if (this.term) return this.term;
    throw this.obstacle ?? new TartanError("unavailable", "the leader changed, and nothing was written: try again");
  }

  private async rebuild(term: Term, layout: Layout, call: CallContext, body: Body): Promise<void> {
    if (term.rebuilding) throw new TartanError("failed-precondition", "a repartitioning is already under way");
    term.rebuilding = true;
    try {
      await rebuild(term.context, term.queues, layout, call.signal, body);
    } finally {
      term.rebuilding = false;
    }
  }
}
