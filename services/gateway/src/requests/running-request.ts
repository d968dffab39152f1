import { abortReason, createContext, type OwnedContext, type Signal, TartanError } from "@tartan/runtime";
import type { Caller } from "../access/caller.ts";
import type { RequestKind } from "./request-metrics.ts";
import type { Turns, Waiter } from "./turns.ts";

export interface RequestDescription {
  readonly kind: RequestKind;
  readonly caller: Caller;
  readonly text?: string;
  readonly session?: string;
  /** The caller's own limit in milliseconds. It can shorten the gateway's, not lengthen it. */
  readonly timeout?: number;
  /** Cancels the request when it aborts. */
  readonly signal?: Signal;
}

/** How much sooner than here another service may see the deadline pass, in milliseconds. */
const DEADLINE_SLACK = 100;

/** As against a bulk transfer, which takes as long as its data needs. */
export function isSparql(kind: RequestKind): boolean {
  return kind === "query" || kind === "update";
}

/** One request, from its wait for a turn to its end. */
export class RunningRequest implements Waiter {
  readonly description: RequestDescription;
  readonly context: OwnedContext;
  readonly #startedAt = performance.now();
  readonly #onEnd: (request: RunningRequest, error?: TartanError) => void;
  readonly #timeoutMessage: string;
  #turns: Turns | undefined;
  #stall: NodeJS.Timeout | undefined;
  #wake: (() => void) | undefined;
  #ended = false;

  /** `limit` is the gateway's timeout. It bounds a query or an update as a whole, and each pause of an export. */
  constructor(
    description: RequestDescription,
    limit: number,
    onEnd: (request: RunningRequest, error?: TartanError) => void,
  ) {
    const { kind, signal, timeout = Number.POSITIVE_INFINITY } = description;
    const ceiling = (isSparql(kind) && limit) || Number.POSITIVE_INFINITY;
    const shortest = Math.min(timeout, ceiling);
    const setting = timeout < ceiling ? "the request's own timeout" : "--timeout";
    this.description = description;
    this.#onEnd = onEnd;
    this.#timeoutMessage = `the ${kind} ran past its time limit of ${shortest / 1000} s (${setting})`;
    this.context = createContext({
      signal,
      timeout: Number.isFinite(shortest) ? shortest : undefined,
      timeoutMessage: this.#timeoutMessage,
    });
    if (kind === "export" && limit > 0) {
      const message = `the export made no progress within the time limit of ${limit / 1000} s (--timeout)`;
      this.#stall = setTimeout(() => this.context.cancel(new TartanError("deadline-exceeded", message)), limit);
    }
  }

  get queued(): boolean {
    return this.#wake !== undefined;
  }

  get seconds(): number {
    return (performance.now() - this.#startedAt) / 1000;
  }

  /** Undefined when the turn is now. A cancelled request gives its turn up at once, whatever its work is waiting for. */
  takeTurn(turns: Turns): Promise<void> | undefined {
    const { signal } = this.context;
    signal.throwIfAborted();
    signal.addEventListener("abort", () => this.end(abortReason(signal)));
    this.#turns = turns;
    if (turns.enter(this)) return undefined;
    return new Promise<void>((resolve) => {
      this.#wake = resolve;
    }).then(() => signal.throwIfAborted());
  }

  admit(): void {
    this.#wake?.();
    this.#wake = undefined;
  }

  progressed(): void {
    this.#stall?.refresh();
  }

  /** Ends the request, and gives the error for its caller. Every service times the deadline, but cannot name its flag. */
  fail(caught: unknown): unknown {
    const error = TartanError.from(caught);
    const { deadline = Number.POSITIVE_INFINITY } = this.context;
    this.end(error);
    const timedOut = error.code === "deadline-exceeded" && Date.now() > deadline - DEADLINE_SLACK;
    return timedOut ? new TartanError(error.code, this.#timeoutMessage) : caught;
  }

  /** Only the first call counts. With an error, it stops whatever still runs. */
  end(error?: TartanError): void {
    if (this.#ended) return;
    this.#ended = true;
    clearTimeout(this.#stall);
    this.#stall = undefined;
    if (error) this.context.cancel(error);
    else this.context.release();
    this.#turns?.leave(this);
    this.admit();
    this.#onEnd(this, error);
  }
}
