interface Reader<T> {
  resolve(result: IteratorResult<T, undefined>): void;
  reject(error: unknown): void;
}

const DONE = { done: true, value: undefined } as const;

/** A bounded first-in, first-out queue between any number of producers and consumers. */
export class AsyncQueue<T> implements AsyncIterableIterator<T> {
  readonly #capacity: number;
  // Items beyond the capacity are those of the waiting writers, in the same order.
  readonly #items: T[] = [];
  readonly #writers: ((open: boolean) => void)[] = [];
  readonly #readers: Reader<T>[] = [];
  #closed = false;
  #failure: { error: unknown } | undefined;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get size(): number {
    return this.#items.length;
  }

  /** Whether it takes no more items. It may still hold some. */
  get closed(): boolean {
    return this.#closed;
  }

  /**
   * Adds an item, and resolves once the queue is back within its capacity. Resolves to false, and
   * never rejects, when the queue is closed or its items were dropped: the producer should stop.
   */
  push(item: T): Promise<boolean> {
    if (this.#closed) return Promise.resolve(false);
    const reader = this.#readers.shift();
    if (reader) reader.resolve({ done: false, value: item });
    else if (this.#items.push(item) > this.#capacity) return new Promise((resolve) => this.#writers.push(resolve));
    return Promise.resolve(true);
  }

  /** Closes the queue. Consumers get what it holds, then the end, or `error` if one is given. */
  end(error?: unknown): void {
    if (this.#closed) return;
    this.#closed = true;
    if (error !== undefined) this.#failure = { error };
    for (const reader of this.#readers.splice(0)) this.next().then(reader.resolve, reader.reject);
  }

  /** Closes the queue and drops what it holds. Consumers get `error` at once. */
  fail(error: unknown): void {
    this.#drop();
    this.#failure ??= { error };
    this.end();
  }

  next(): Promise<IteratorResult<T, undefined>> {
    if (this.#items.length > 0) {
      this.#writers.shift()?.(true);
      return Promise.resolve({ done: false, value: this.#items.shift() as T });
    }
    if (this.#failure) return Promise.reject(this.#failure.error);
    if (this.#closed) return Promise.resolve(DONE);
    return new Promise((resolve, reject) => this.#readers.push({ resolve, reject }));
  }

  /** Leaving a `for await` early closes the queue and releases its producers. */
  return(): Promise<IteratorResult<T, undefined>> {
    this.#drop();
    this.end();
    return Promise.resolve(DONE);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  #drop(): void {
    this.#items.length = 0;
    for (const writer of this.#writers.splice(0)) writer(false);
  }
}
