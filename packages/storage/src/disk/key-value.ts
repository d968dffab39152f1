import { mkdir, statfs } from "node:fs/promises";
import { createRequire } from "node:module";
import { TartanError } from "@tartan/runtime/errors";

type Callback<Result = void> = (error: Error | null | undefined, result: Result) => void;

interface NativeIterator {
  next(callback: (error: Error | null | undefined, key?: Buffer, value?: Buffer) => void): void;
  end(callback: Callback): void;
}

interface NativeDatabase {
  readonly status: string;
  open(options: object, callback: Callback): void;
  close(callback: Callback): void;
  getMany(keys: readonly string[], options: object, callback: Callback<(Buffer | undefined)[]>): void;
  batch(operations: object[], options: object, callback: Callback): void;
  iterator(options: object): NativeIterator;
  compactRange(start: string, end: string, callback: Callback): void;
  getProperty(name: string): string;
}

interface Entry {
  readonly key: string;
  readonly value: Buffer;
}

/** Puts the value, or deletes the key if there is none. */
export interface KeyWrite {
  readonly key: string;
  readonly value?: Uint8Array;
}

// Values are large, immutable, compressed already and cached in decoded form, so RocksDB neither
// compresses nor caches them.
const TUNING = { compression: false, cacheSize: 0, writeBufferSize: 16 << 20, maxOpenFiles: 512 };
const SCAN_BYTES = 1 << 20;
const SPARE_BYTES = 1 << 20;
const UNFLUSHED = "rocksdb.cur-size-all-mem-tables";

/** An ordered map on disk with atomic writes: the one module that knows RocksDB. Keys are ASCII. */
export class KeyValue {
  private readonly database: NativeDatabase;
  private readonly folder: string;
  private readonly running = new Set<Promise<unknown>>();
  private lastWrite: Promise<unknown> = Promise.resolve();
  /** Whether the write-ahead log may end in part of a record. */
  private isTorn = false;
  private reopening: Promise<unknown> | undefined;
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
    await opened.run((done) => opened.database.open(TUNING, done));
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
    const written = this.lastWrite.then(async () => {
      if (this.isTorn) await this.mendLog();
      this.isTorn = true;
      await this.call((done) => this.database.batch(operations, { sync }, done));
      this.isTorn = false;
    });
    this.lastWrite = written.catch(() => undefined);
    return written;
  }

  /** The entries whose keys start with `prefix`, in order, from the key `from` on. */
  async *entries(prefix: string, from: string = prefix): AsyncIterable<Entry> {
    let entries = await this.readSome({ gte: from, lt: `${prefix}\x7f` });
    while (entries.length > 0) {
      yield* entries;
      entries = await this.readSome({ gt: entries[entries.length - 1].key, lt: `${prefix}\x7f` });
    }
  }

  async lastKey(prefix: string): Promise<string | undefined> {
    return (await this.readSome({ gte: prefix, lt: `${prefix}\x7f`, reverse: true, limit: 1 })).at(0)?.key;
  }

  /** Rewrites the files that hold these keys, which gives back the space of deleted values. */
  compact(first: string, last: string): Promise<void> {
    return this.call((done) => this.database.compactRange(first, last, done));
  }

  /** The size of the table files, and of what is still only in the write-ahead log. */
  get diskBytes(): number {
    return this.sizeOf("rocksdb.total-sst-files-size") + this.sizeOf(UNFLUSHED);
  }

  close(): Promise<void> {
    this.closing ??= this.lastWrite.then(() => this.shut());
    return this.closing;
  }

  /** The first entries of a range. The iterator lives for one call, because using one after a close would crash. */
  private readSome(range: object): Promise<Entry[]> {
    return this.call((done) => {
      const iterator = this.database.iterator({ ...range, highWaterMark: SCAN_BYTES });
      const entries: Entry[] = [];
      let bytes = 0;
      const step = (): void =>
        iterator.next((error, key, value) => {
          if (key && value) entries.push({ key: key.toString(), value });
          bytes += value?.length ?? 0;
          if (key && bytes < SCAN_BYTES) step();
          else iterator.end((endError) => done(error ?? endError, entries));
        });
      step();
    });
  }

  private sizeOf(property: string): number {
    return this.database.status === "open" ? Number(this.database.getProperty(property)) : 0;
  }

  private async shut(): Promise<void> {
    await Promise.allSettled(this.running);
    if (this.database.status === "open") await this.run((done) => this.database.close(done));
  }

  /**
   * The binding lets RocksDB append to a log after a torn record, and recovery then drops those later writes.
   * Reopening starts a new log. If there is no room for that either, reads go on without one.
   */
  private async mendLog(): Promise<void> {
    if (this.closing) throw this.closedError();
    if (await this.lacksRoomFor(this.sizeOf(UNFLUSHED))) await this.explain(new Error("No space left on device"));
    const reopened = this.shut().then(async () => {
      try {
        await this.run((done) => this.database.open(TUNING, done));
      } catch (error) {
        await this.run((done) => this.database.open({ ...TUNING, readOnly: true }, done));
        throw error;
      }
    });
    this.reopening = reopened
      .catch(() => undefined)
      .then(() => {
        this.reopening = undefined;
      });
    await this.reopening;
    await reopened;
  }

  private async call<Result = void>(start: (done: Callback<Result>) => void): Promise<Result> {
    while (this.reopening) await this.reopening;
    if (this.closing || this.database.status !== "open") throw this.closedError();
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
    if (/No space left|quota exceeded|File too large/i.test(message) || (await this.lacksRoomFor(0))) {
      throw new TartanError("disk-full", `The disk that holds ${folder} is full: ${message}`, { cause });
    }
    throw new TartanError("failed-precondition", `Cannot use the store in ${folder}: ${message}`, { cause });
  }

  private lacksRoomFor(bytes: number): Promise<boolean> {
    return statfs(this.folder).then(
      ({ bavail, bsize }) => bavail * bsize < bytes + SPARE_BYTES,
      () => false,
    );
  }
}
