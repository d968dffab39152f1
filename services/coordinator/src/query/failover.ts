import type { View } from "@tartan/catalog";
import { type CallContext, type Counter, deriveContext, type ServiceRuntime, TartanError } from "@tartan/runtime";
import type { RowChoice, RowRequest, Scheduler } from "../rows/scheduler.ts";
import { hold } from "./query-run.ts";

const MOST_ATTEMPTS = 5;

/** Runs reads on the rows that the scheduler picks, and on others when one of those fails in time. */
export class Failover {
  private readonly runtime: ServiceRuntime;
  private readonly scheduler: Scheduler;
  private readonly retries: Counter;

  constructor(runtime: ServiceRuntime, scheduler: Scheduler) {
    this.runtime = runtime;
    this.scheduler = scheduler;
    this.retries = runtime.metrics.counter({
      name: "tartan_query_retries_total",
      help: "Queries started again on other rows, because one failed before the first result.",
    });
  }

  /** An attempt that has yielded anything is final: its failure is the read's. */
  async *read<Part>(
    session: string,
    context: CallContext,
    attempt: (view: View) => AsyncIterable<Part>,
  ): AsyncIterable<Part> {
    const avoid = new Set<string>();
    let readPoint = await this.scheduler.latest();
    let failure: TartanError | undefined;
    for (let attempts = 1; ; attempts++) {
      const { rows, release } = this.choose(readPoint, { session, avoid }, failure);
      let hasAnswered = false;
      try {
        for await (const part of attempt({ readPoint, rows })) {
          hasAnswered = true;
          yield part;
        }
        return;
      } catch (caught) {
        const error = TartanError.from(caught);
        if (hasAnswered || attempts === MOST_ATTEMPTS || !isRowFailure(error)) throw error;
        // The error may have come by way of a healthy row, so each is asked. They are asked for the latest version,
        // since a row that no longer has the one before is healthy too.
        const latest = await this.scheduler.latest();
        const failed = await this.failedRows({ readPoint: latest, rows }, context);
        for (const row of failed) avoid.add(row);
        if (failed.length === 0) readPoint = latest;
        failure = error;
        this.retries.inc();
        this.runtime.logger.warn({ queryId: context.queryId, cause: error.message, failed }, "retrying the query");
      } finally {
        release();
      }
    }
  }

  /** With no row left, why the last one failed says more than that there is none. */
  private choose(readPoint: View["readPoint"], request: RowRequest, failure: TartanError | undefined): RowChoice {
    try {
      return this.scheduler.choose(readPoint, request);
    } catch (caught) {
      if (!failure) throw caught;
      throw new TartanError(failure.code, `${TartanError.from(caught).message} (${failure.message})`);
    }
  }

  private async failedRows(view: View, parent: CallContext): Promise<string[]> {
    const context = deriveContext(parent);
    const outcomes = await Promise.allSettled(view.rows.map((row) => hold(this.runtime.endpoint, view, row, context)));
    context.cancel();
    parent.signal.throwIfAborted();
    return view.rows.filter((_, column) => outcomes[column].status === "rejected");
  }
}

function isRowFailure({ code }: TartanError): boolean {
  return code === "unavailable" || code === "data-loss";
}
