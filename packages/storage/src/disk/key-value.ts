import { mkdir, statfs } from "node:fs/promises";
import { createRequire } from "node:module";
import { TartanError } from "@tartan/runtime/errors";

type Callback<Result = void> = (error: Error | null | undefined, result: Result) => void;

interface NativeIterator {
  next(callback: (error: Error | null | undefined, key?: Buffer, value?: Buffer) => void): void;
  end(callback: Callback): void;
}

interface NativeDatabase {
  open(options: object, callback: Callback): void;
  close(callback: Callback): void;
  getMany(keys: readonly string[], options: object, callback: Callback<(Buffer | undefined)[]>): void;
  batch(operations: object[], options: object, callback: Callback): void;
  iterator(options: object): NativeIterator;
  compactRange(start: string, end: string, callback: Callback): void;
  getProperty(name: string): string;
}

/** Puts the value, or deletes the key if there is none. */
export interface KeyWrite {
  readonly key: string;
  readonly value?: Uint8Array;
}

// Values are large, immutable, compressed already and cached in decoded form, so RocksDB neither
// compresses nor caches them.
const TUNING = { compression: false, cacheSize: 0, writeBufferSize: 16 << 20, maxOpenFiles: 512 };
const NEARLY_FULL_BYTES = 1 << 20;

/** An ordered map on disk with atomic writes: the one module that knows RocksDB. Keys are ASCII. */
export class KeyValue {
  private readonly database: NativeDatabase;
  private readonly folder: string;
  private readonly running = new Set<Promise<unknown>>();
  private closing: Promise<void> | undefined;

  private constructor(folder: string) {
    // Loaded on first use, so that threads that only encode or decode need no native module.
    const rocksdb: (folder: string) => NativeDatabase = createRequire(import.meta.url)("rocksdb");
    this.database = rocksdb(folder);
    this.folder = folder;
  }

  /** Creates the folder if need be, and holds it against other processes until `close`. */
  static async open(folder: string): Promise<KeyValue> {
    const opened = new KeyValue(folder);
    await mkdir(folder, { recursive: true }).catch((error: Error) => opened.explain(error));
    await opened.call((done) => opened.database.open(TUNING, done));
    return opened;
  }

  async get(key: string): Promise<Buffer | undefined> {
    return (await this.getMany([key]))[0];
  }

  getMany(keys: readonly string[]): Promise<(Buffer | undefined)[]> {
    return this.call((done) => this.database.getMany(keys, { fillCache: false }, done));
  }

  /** Applies all the writes or none. Once a synced write resolves, it and all that resolved before it are on disk. */
  write(writes: readonly KeyWrite[], { sync }: { readonly sync: boolean }): Promise<void> {
    const operations = writes.map(({ key, value }) =>
      value
        ? { type: "put", key, value: Buffer.from(value.buffer, value.byteOffset, value.length) }
        : { type: "del", key },
    );
    return this.call((done) => this.database.batch(operations, { sync }, done));
  }

  /** The entries whose keys start with `prefix`, in order, from the key `from` on. */
  entries(prefix: string, from: string = prefix): AsyncIterable<{ key: string; value: Buffer }> {
    return this.iterate({ gte: from, lt: `${prefix}\x7f`, highWaterMark: 1 << 20 });
  }

  async lastKey(prefix: string): Promise<string | undefined> {
    for await (const { key } of this.iterate({ gte: prefix, lt: `${prefix}\x7f`, reverse: true, limit: 1 })) return key;
    return undefined;
  }

  private async *iterate(range: object): AsyncIterable<{ key: string; value: Buffer }> {
    if (this.closing) throw this.closedError();
    const iterator = this.database.iterator(range);
    try {
      for (;;) {
        const entry = await this.call<{ key: string; value: Buffer } | undefined>((done) =>
          iterator.next((error, key, value) => done(error, key && value && { key: key.toString(), value })),
        );
        if (!entry) return;
        yield entry;
      }
    } finally {
      if (!this.closing) await this.call((done) => iterator.end(done));
    }
  }

  /** Rewrites the files that hold these keys, which gives back the space of deleted values. */
  compact(first: string, last: string): Promise<void> {
    return this.call((done) => this.database.compactRange(first, last, done));
  }

  /** The size of the table files, and of what is still only in the write-ahead log. */
  get diskBytes(): number {
    if (this.closing) return 0;
    const parts = ["rocksdb.total-sst-files-size", "rocksdb.cur-size-all-mem-tables"];
    return parts.reduce((bytes, name) => bytes + Number(this.database.getProperty(name)), 0);
  }

  close(): Promise<void> {
    this.closing ??= Promise.allSettled(this.running).then(() => this.run((done) => this.database.close(done)));
    return this.closing;
  }

  private call<Result = void>(start: (done: Callback<Result>) => void): Promise<Result> {
    if (this.closing) return Promise.reject(this.closedError());
    return this.run(start);
  }

  private closedError(): TartanError {
    return new TartanError("unavailable", `The store in ${this.folder} is closed.`);
  }

  private async run<Result = void>(start: (done: Callback<Result>) => void): Promise<Result> {
    const call = new Promise<Result>((resolve, reject) =>
      start((error, result) => (error ? reject(error) : resolve(result))),
    );
    this.running.add(call);
    try {
      return await call;
    } catch (error) {
      return await this.explain(error as Error);
    } finally {
      this.running.delete(call);
    }
  }

  private async explain(cause: Error): Promise<never> {
    const { folder } = this;
    const { message } = cause;
    if (/While lock file|lock hold by current process|lock .*LOCK/i.test(message)) {
      throw new TartanError("failed-precondition", `${folder} is in use by another Tartan process.`, { cause });
    }
    if (/^Corruption|\.sst: No such file/.test(message)) {
      throw new TartanError("data-loss", `The store in ${folder} is corrupt: ${message}`, { cause });
    }
    if (/No space left|quota exceeded|File too large/i.test(message) || (await this.isNearlyFull())) {
      throw new TartanError("disk-full", `The disk that holds ${folder} is full: ${message}`, { cause });
    }
    throw new TartanError("failed-precondition", `Cannot use the store in ${folder}: ${message}`, { cause });
  }

  private isNearlyFull(): Promise<boolean> {
    return statfs(this.folder).then(
      ({ bavail, bsize }) => bavail * bsize < NEARLY_FULL_BYTES,
      () => false,
    );
  }
}
