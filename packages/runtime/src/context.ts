import { randomUUID } from "node:crypto";
import { TartanError } from "./errors.ts";
import type { CallContext } from "./rpc/service.ts";
import { OwnedSignal, type Signal } from "./signal.ts";

/** A context in the hands of whoever made it, who must end it with `cancel` or `release`. */
export interface OwnedContext extends CallContext {
  /** Aborts the work that still runs under this context, and releases it. */
  cancel(reason?: TartanError): void;
  /** Lets go of the timer and of the parent without aborting, which is cheaper when the work is over. */
  release(): void;
}

export interface ContextOptions {
  /** Defaults to a new random id. */
  readonly queryId?: string;
  /** Milliseconds from now. */
  readonly timeout?: number;
  /** The message of the error at the deadline, which should name the setting behind it. */
  readonly timeoutMessage?: string;
  /** Cancels the context when it aborts. */
  readonly signal?: Signal;
}

const LONGEST_TIMER = 2 ** 31 - 1;
/** Made once, since most queries end by cancelling a context, and taking a stack trace is slow. */
const CANCELLED = new TartanError("cancelled", "the request was cancelled");

class Context implements OwnedContext {
  readonly signal = new OwnedSignal();
  readonly deadline: number | undefined;
  readonly queryId: string;
  readonly #parent: Signal | undefined;
  readonly #follow = (): void => this.cancel(abortReason(this.#parent));
  #timer: NodeJS.Timeout | undefined;

  constructor({ queryId, timeout, timeoutMessage, signal }: ContextOptions, parentDeadline?: number) {
    this.queryId = queryId ?? randomUUID();
    this.deadline = parentDeadline;
    if (timeout !== undefined && Date.now() + timeout < (parentDeadline ?? Number.POSITIVE_INFINITY)) {
      this.deadline = Date.now() + timeout;
      const expire = (): void =>
        this.cancel(new TartanError("deadline-exceeded", timeoutMessage ?? "the request ran past its deadline"));
      this.#timer = setTimeout(expire, Math.max(0, Math.min(timeout, LONGEST_TIMER)));
    }
    this.#parent = signal;
    if (signal?.aborted) this.#follow();
    else signal?.addEventListener("abort", this.#follow);
  }

  readonly cancel = (reason?: TartanError): void => {
    this.release();
    if (!this.signal.aborted) this.signal.abort(reason ?? CANCELLED);
  };

  readonly release = (): void => {
    clearTimeout(this.#timer);
    this.#parent?.removeEventListener("abort", this.#follow);
  };
}

/** Begins the context of a request, or of background work. Without a timeout or signal it needs no ending. */
export function createContext(options: ContextOptions = {}): OwnedContext {
  return new Context(options);
}

/** A context that ends with its parent, and that can be cancelled or time out sooner by itself. */
export function deriveContext(
  parent: CallContext,
  options: Pick<ContextOptions, "timeout" | "timeoutMessage"> = {},
): OwnedContext {
  return new Context({ ...options, queryId: parent.queryId, signal: parent.signal }, parent.deadline);
}

/** Why a signal was aborted, as a TartanError whoever aborted it. */
export function abortReason(signal: Signal | undefined): TartanError {
  const reason: unknown = signal?.reason;
  if (reason instanceof TartanError) return reason;
  if (reason instanceof Error && reason.name === "TimeoutError") {
    return new TartanError("deadline-exceeded", "the request ran past its deadline");
  }
  return CANCELLED;
}
