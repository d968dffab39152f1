import { create, type DescMessage, type DescMethod, type Message, type MessageInitShape } from "@bufbuild/protobuf";
import { abortReason, deriveContext, type OwnedContext } from "../context.ts";
import { TartanError } from "../errors.ts";
import { methodPath, notServed, type Route, streamsRequests, streamsResponses } from "./router.ts";
import type { CallContext } from "./service.ts";

type Init = MessageInitShape<DescMessage>;

const DONE = { done: true, value: undefined } as const;

/** Calls a method of this thread. Returns the response's promise, or the responses' stream. */
export function callDirectly(
  route: Route | undefined,
  address: string,
  method: DescMethod,
  input: unknown,
  context: CallContext,
): unknown {
  if (!route) {
    const refuse = (): Promise<never> => Promise.reject(notServed(address, methodPath(method)));
    return streamsResponses(method) ? { [Symbol.asyncIterator]: () => ({ next: refuse }) } : refuse();
  }
  if (streamsResponses(method)) return new DirectStream(route, input, context);
  return streamsRequests(method) ? new DirectStream(route, input, context).only() : callUnary(route, input, context);
}

function callUnary(route: Route, input: unknown, context: CallContext): Promise<Message> {
  const { signal } = context;
  if (signal.aborted) return Promise.reject(abortReason(signal));
  const startedAt = performance.now();
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(abortReason(signal));
    signal.addEventListener("abort", abort);
    const run = async (): Promise<void> => {
      try {
        const response = await route.handle(create(route.method.input, input as Init), context);
        resolve(create(route.method.output, response as Init));
        route.succeeded(startedAt, context);
      } catch (caught) {
        reject(route.failed(startedAt, caught, context));
      }
      signal.removeEventListener("abort", abort);
    };
    void run();
  });
}

/** A streaming call within this thread. The caller pulls from the handler itself, so nothing is buffered. */
class DirectStream implements AsyncIterableIterator<Message> {
  readonly #route: Route;
  readonly #input: unknown;
  readonly #context: OwnedContext;
  readonly #startedAt = performance.now();
  #responses: AsyncIterator<Init> | undefined;
  #rejectPending: ((error: TartanError) => void) | undefined;
  #requestsOpen = false;
  #over = false;
  #failure: TartanError | undefined;

  constructor(route: Route, input: unknown, context: CallContext) {
    this.#route = route;
    this.#input = streamsRequests(route.method)
      ? this.#requests(input as AsyncIterable<Init>)
      : create(route.method.input, input as Init);
    this.#context = deriveContext(context);
    const { signal } = this.#context;
    if (signal.aborted) this.#fail(signal.reason);
    else signal.addEventListener("abort", () => this.#fail(signal.reason));
  }

  /** The response of a call that streams only its requests. */
  only(): Promise<Message> {
    return this.#wait(async () => {
      const response = await this.#route.handle(this.#input, this.#context);
      this.#succeed();
      return create(this.#route.method.output, response as Init);
    });
  }

  next(): Promise<IteratorResult<Message, undefined>> {
    if (this.#over && !this.#failure) return Promise.resolve(DONE);
    return this.#wait(async () => {
      this.#responses ??= (this.#route.handle(this.#input, this.#context) as AsyncIterable<Init>)[
        Symbol.asyncIterator
      ]();
      const result = await this.#responses.next();
      if (!result.done) return { done: false, value: create(this.#route.method.output, result.value) };
      this.#succeed();
      return DONE;
    });
  }

  return(): Promise<IteratorResult<Message, undefined>> {
    if (!this.#over) this.#context.cancel();
    return Promise.resolve(DONE);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  // The caller hears of a cancellation at once, even from a handler that takes no notice of it.
  #wait<T>(step: () => Promise<T>): Promise<T> {
    if (this.#failure) return Promise.reject(this.#failure);
    return new Promise((resolve, reject) => {
      this.#rejectPending = reject;
      step().then(resolve, (caught: unknown) => this.#fail(caught));
    });
  }

  async *#requests(source: AsyncIterable<Init>): AsyncGenerator<Message> {
    const requests = source[Symbol.asyncIterator]();
    this.#requestsOpen = true;
    const { signal } = this.#context;
    let interrupt: ((reason: unknown) => void) | undefined;
    signal.addEventListener("abort", () => {
      interrupt?.(signal.reason);
      abandon(requests);
    });
    try {
      for (;;) {
        signal.throwIfAborted();
        const result = await new Promise<IteratorResult<Init>>((resolve, reject) => {
          interrupt = reject;
          requests.next().then(resolve, (caught: unknown) => this.#context.cancel(TartanError.from(caught)));
        });
        if (result.done) return;
        yield create(this.#route.method.input, result.value);
      }
    } finally {
      this.#requestsOpen = false;
      abandon(requests);
    }
  }

  #succeed(): void {
    if (this.#over) return;
    this.#over = true;
    if (this.#requestsOpen) this.#context.cancel();
    else this.#context.release();
    this.#route.succeeded(this.#startedAt, this.#context);
  }

  #fail(caught: unknown): void {
    if (this.#over) return;
    this.#over = true;
    this.#failure = this.#route.failed(this.#startedAt, caught, this.#context);
    this.#context.cancel(this.#failure);
    this.#rejectPending?.(this.#failure);
    if (this.#responses) abandon(this.#responses);
  }
}

/** Runs an iterator's cleanup without waiting: a generator that is busy gets to it only at its next `yield`. */
function abandon(iterator: AsyncIterator<unknown>): void {
  iterator.return?.().catch(() => undefined);
}
