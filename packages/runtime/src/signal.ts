import { setMaxListeners } from "node:events";

type Listener = () => void;

/** What Tartan needs of an AbortSignal, so that any of those is one. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason: unknown;
  throwIfAborted(): void;
  addEventListener(type: "abort", listener: Listener): void;
  removeEventListener(type: "abort", listener: Listener): void;
}

/** A signal in the hands of whoever may abort it. A query takes several, and Node's own cost a fifth of a small one. */
export class OwnedSignal implements Signal {
  aborted = false;
  reason: unknown;
  private readonly listeners = new Set<Listener>();

  abort(reason: unknown): void {
    if (this.aborted) return;
    this.aborted = true;
    this.reason = reason;
    for (const listener of this.listeners) listener();
    this.listeners.clear();
  }

  throwIfAborted(): void {
    if (this.aborted) throw this.reason;
  }

  addEventListener(_type: "abort", listener: Listener): void {
    if (!this.aborted) this.listeners.add(listener);
  }

  removeEventListener(_type: "abort", listener: Listener): void {
    this.listeners.delete(listener);
  }
}

const followers = new WeakMap<Signal, AbortSignal>();

/** The same signal for Node and for libraries, which take only their own kind. */
export function asAbortSignal(signal: Signal): AbortSignal {
  const known = signal instanceof AbortSignal ? signal : followers.get(signal);
  if (known) return known;
  const controller = new AbortController();
  const follow = (): void => controller.abort(signal.reason);
  // One request fans out to any number of calls, each of which listens.
  setMaxListeners(0, controller.signal);
  followers.set(signal, controller.signal);
  if (signal.aborted) follow();
  else signal.addEventListener("abort", follow);
  return controller.signal;
}
