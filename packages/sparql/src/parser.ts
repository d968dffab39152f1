import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { abortReason, type ErrorCode, type Signal, TartanError, workerUrl } from "@tartan/runtime";
import type { Query, Update } from "./algebra.ts";
import { type ParseOptions, parseQuery, parseUpdate } from "./parse.ts";

export interface ParseJob {
  readonly language: "query" | "update";
  readonly text: string;
  readonly options: ParseOptions;
}

/** JSON, because the receiving thread reads it faster than a structured clone. */
export type ParseReply = { readonly json: string } | { readonly code: ErrorCode; readonly message: string };

/** The longest text to handle on the event loop, which it then holds for a few milliseconds. */
export const LONGEST_TEXT_IN_PLACE = 16_384;

/** An idle worker ends, to give back the heap that a long text made it grow. */
const IDLE_MILLISECONDS = 10_000;

/** Parses short texts in place, and long ones in turn on a worker thread that it starts when it needs one. */
export class Parser {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private idleTimer: NodeJS.Timeout | undefined;
  private readonly stopping = new AbortController();

  async parseQuery(text: string, options: ParseOptions = {}, signal?: Signal): Promise<Query> {
    if (text.length <= LONGEST_TEXT_IN_PLACE) return parseQuery(text, options);
    return JSON.parse(await this.enqueue({ language: "query", text, options }, signal));
  }

  async parseUpdate(text: string, options: ParseOptions = {}, signal?: Signal): Promise<Update> {
    if (text.length <= LONGEST_TEXT_IN_PLACE) return parseUpdate(text, options);
    return JSON.parse(await this.enqueue({ language: "update", text, options }, signal));
  }

  /** Long parses that are under way or waiting fail as `unavailable`. */
  async stop(): Promise<void> {
    this.stopping.abort(new TartanError("unavailable", "The server is shutting down"));
    await this.queue;
    await this.endWorker();
  }

  private enqueue(job: ParseJob, caller: Signal | undefined): Promise<string> {
    const signals = caller ? [caller, this.stopping.signal] : [this.stopping.signal];
    const cancellation = new AbortController();
    const outcome = this.queue.then(() => this.run(job, cancellation.signal));
    this.queue = outcome.catch(() => undefined);
    return new Promise((resolve, reject) => {
      const cancel = (): void => {
        cancellation.abort(abortReason(signals.find((signal) => signal.aborted)));
        reject(cancellation.signal.reason);
      };
      for (const signal of signals) signal.addEventListener("abort", cancel);
      if (signals.some((signal) => signal.aborted)) cancel();
      outcome.then(resolve, reject).finally(() => {
        for (const signal of signals) signal.removeEventListener("abort", cancel);
      });
    });
  }

  private async run(job: ParseJob, signal: AbortSignal): Promise<string> {
    signal.throwIfAborted();
    clearTimeout(this.idleTimer);
    const reply = await this.ask(job, signal);
    this.idleTimer = setTimeout(() => this.endWorker(), IDLE_MILLISECONDS).unref();
    if ("json" in reply) return reply.json;
    throw new TartanError(reply.code, reply.message);
  }

  private async ask(job: ParseJob, signal: AbortSignal): Promise<ParseReply> {
    this.worker ??= new Worker(workerUrl("parse"));
    const { worker } = this;
    try {
      worker.ref();
      worker.postMessage(job);
      const [reply] = await once(worker, "message", { signal });
      worker.unref();
      return reply;
    } catch (error) {
      // Ending the thread is the only way to interrupt a parse.
      await this.endWorker();
      if ((error as NodeJS.ErrnoException).code !== "ERR_WORKER_OUT_OF_MEMORY") throw TartanError.from(error);
      throw new TartanError("limit-exceeded", "The request is too large to parse; load bulk data instead");
    }
  }

  private async endWorker(): Promise<void> {
    clearTimeout(this.idleTimer);
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }
}
