import { TartanError } from "@tartan/runtime/errors";
import type { KeyValue, KeyWrite } from "./key-value.ts";
import { numberedKey, VALUE_PREFIX } from "./keys.ts";
import type { OrderedWrites } from "./ordered-writes.ts";

/** A block, page or directory chunk in RocksDB. It is written once, under a number that is not used again. */
export interface StoredValue {
  readonly id: number;
  readonly bytes: number;
  /** The last marking that reached it. */
  mark: number;
}

/** Calls `visit` with every value that something needs. */
export type Reach = (visit: (value: StoredValue) => void) => void;

const BATCH_BYTES = 1 << 20;
/** Compacting rewrites what is left, so it waits until this share of it, and this much, has been freed. */
const COMPACTION_SHARE = 0.2;
const COMPACTION_BYTES = 64 << 10;
/** RocksDB cannot close during a compaction, so each covers only so many values. */
const COMPACTION_STRIDE = 8192;

/** Knows every value on disk, and frees those that nothing reaches any more, by mark and sweep. */
export class StoredValues {
  nextId = 0;
  private readonly disk: KeyValue;
  private readonly writes: OrderedWrites;
  private readonly all = new Map<number, StoredValue>();
  /** Values from these ids on may belong to work in progress. */
  private readonly holds = new Set<{ readonly from: number }>();
  private marking = 0;
  private liveBytes = 0;
  private freed = { bytes: 0, strides: new Set<number>() };

  constructor(disk: KeyValue, writes: OrderedWrites) {
    this.disk = disk;
    this.writes = writes;
  }

  /** The one object for the value with this id. */
  know(id: number, bytes: number): StoredValue {
    let value = this.all.get(id);
    if (!value) {
      value = { id, bytes, mark: 0 };
      this.all.set(id, value);
      this.liveBytes += bytes;
      this.nextId = Math.max(this.nextId, id + 1);
    }
    return value;
  }

  async read(values: readonly Pick<StoredValue, "id">[]): Promise<Uint8Array[]> {
    const found = await this.disk.getMany(values.map(({ id }) => numberedKey(VALUE_PREFIX, id)));
    return found.map((bytes, at) => {
      if (bytes) return bytes;
      if (!this.all.has(values[at].id)) throw new TartanError("unavailable", "A snapshot was read after its release.");
      throw new TartanError("data-loss", `Block ${values[at].id} is missing.`);
    });
  }

  /** Runs `work`, which may write values. None of them is freed before it ends, by when it must have pinned them. */
  async holding<Result>(work: () => Promise<Result>): Promise<Result> {
    const hold = { from: this.nextId };
    this.holds.add(hold);
    try {
      return await work();
    } finally {
      this.holds.delete(hold);
    }
  }

  /** Gives `work` a way to add values, which are readable once this resolves. */
  async writing(work: (writer: ValueWriter) => Promise<void>): Promise<void> {
    const writer = new ValueWriter(this, this.writes);
    await work(writer);
    await writer.finish();
  }

  unreached(reach: Reach): StoredValue[] {
    const mark = ++this.marking;
    reach((value) => {
      value.mark = mark;
    });
    const found: StoredValue[] = [];
    for (const value of this.all.values()) if (value.mark !== mark) found.push(value);
    return found;
  }

  sweep(reach: Reach): void {
    const held = Math.min(...[...this.holds].map(({ from }) => from));
    const garbage = this.unreached(reach).filter(({ id }) => id < held);
    for (const { id, bytes } of garbage) {
      this.all.delete(id);
      this.liveBytes -= bytes;
      this.freed.bytes += bytes;
      this.freed.strides.add(Math.floor(id / COMPACTION_STRIDE));
    }
    if (garbage.length > 0) this.writes.defer(garbage.map(({ id }) => ({ key: numberedKey(VALUE_PREFIX, id) })));
  }

  /** Deleting only writes a tombstone. This gives the space back, once enough of it is at stake. */
  async compact(signal: AbortSignal): Promise<void> {
    const { bytes, strides } = this.freed;
    if (bytes < Math.max(COMPACTION_BYTES, this.liveBytes * COMPACTION_SHARE)) return;
    this.freed = { bytes: 0, strides: new Set() };
    await this.writes.flush();
    for (const stride of strides) {
      if (signal.aborted) return;
      const [first, last] = [stride, stride + 1].map((at) => numberedKey(VALUE_PREFIX, at * COMPACTION_STRIDE));
      await this.disk.compact(first, last);
    }
  }
}

/** Batches new values, with one batch on its way to the disk while the next fills. */
export class ValueWriter {
  private readonly values: StoredValues;
  private readonly writes: OrderedWrites;
  private batch: KeyWrite[] = [];
  private bytes = 0;
  private underWay: Promise<void> = Promise.resolve();

  constructor(values: StoredValues, writes: OrderedWrites) {
    this.values = values;
    this.writes = writes;
  }

  async add(bytes: Uint8Array): Promise<StoredValue> {
    const value = this.values.know(this.values.nextId, bytes.length);
    this.batch.push({ key: numberedKey(VALUE_PREFIX, value.id), value: bytes });
    this.bytes += bytes.length;
    if (this.bytes >= BATCH_BYTES) await this.send();
    return value;
  }

  async finish(): Promise<void> {
    if (this.batch.length > 0) await this.send();
    await this.underWay;
  }

  private async send(): Promise<void> {
    await this.underWay;
    this.underWay = this.writes.write(this.batch, { sync: false });
    // A failure is reported by the next `send` or by `finish`.
    this.underWay.catch(() => undefined);
    this.batch = [];
    this.bytes = 0;
  }
}
