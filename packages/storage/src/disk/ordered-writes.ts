import type { KeyValue, KeyWrite } from "./key-value.ts";

const DEFERRED_MILLISECONDS = 50;

/** Writes batches one at a time, in the order in which they are asked for. Recovery depends on that order. */
export class OrderedWrites {
  private readonly disk: KeyValue;
  private last: Promise<unknown> = Promise.resolve();
  private deferred: KeyWrite[] = [];
  /** Deferred writes whose batch failed. They go first in every batch until one succeeds. */
  private owed: KeyWrite[] = [];
  private timer: NodeJS.Timeout | undefined;

  constructor(disk: KeyValue) {
    this.disk = disk;
  }

  write(writes: readonly KeyWrite[], options: { readonly sync: boolean }): Promise<void> {
    const deferred = this.deferred;
    this.deferred = [];
    clearTimeout(this.timer);
    this.timer = undefined;
    const written = this.last.then(async () => {
      this.owed = this.owed.concat(deferred);
      if (this.owed.length + writes.length > 0) await this.disk.write(this.owed.concat(writes), options);
      this.owed = [];
    });
    this.last = written.catch(() => undefined);
    return written;
  }

  /** Writes these soon, atomically, and before anything that is asked for later. It cannot fail, only be late. */
  defer(writes: readonly KeyWrite[]): void {
    this.deferred = this.deferred.concat(writes);
    this.timer ??= setTimeout(() => this.flush().catch(() => undefined), DEFERRED_MILLISECONDS).unref();
  }

  flush(): Promise<void> {
    return this.write([], { sync: false });
  }
}
