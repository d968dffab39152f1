import {
  type Batch,
  concat,
  gather,
  mapVectors,
  positionsOf,
  type Stream,
  select,
  type Vector,
} from "../batch/batch.ts";
import type { Spool } from "../batch/spool.ts";
import { hashTuple, TupleTable } from "../batch/tuple-table.ts";
import type { Execution } from "../execution.ts";
import type { Reservation } from "../memory.ts";

export const PARTITIONS = 16;

export interface Admitted {
  readonly batch: Batch;
  /** The number of each solution's key in the table. */
  readonly numbers: Int32Array;
}

/**
 * The keys of a GROUP BY or DISTINCT, within the budget. Once memory is tight it takes no new key, and sets the
 * solutions of new keys aside on disk, partitioned so that each key's solutions meet again in a later pass.
 */
export class BoundedKeys {
  readonly table: TupleTable;
  private readonly execution: Execution;
  private readonly partitions: number;
  private readonly pass: number;
  private readonly reservation: Reservation;
  private overflow: { spool: Spool; waiting: Batch[]; length: number }[] = [];

  constructor(width: number, execution: Execution, partitions: number, pass: number) {
    this.table = new TupleTable(width);
    this.execution = execution;
    this.partitions = partitions;
    this.pass = pass;
    this.reservation = execution.memory.reserve();
  }

  /** The solutions whose key is in the table, or has just been added. */
  async admit(batch: Batch, keys: readonly Vector[], bytesPerKey: number): Promise<Admitted> {
    // Every pass takes some keys, however tight memory is, so the passes end.
    const hasRoom = !this.execution.memory.isTight || this.table.size < this.execution.settings.batchSize;
    if (this.overflow.length === 0 && hasRoom) {
      const numbers = this.table.add(keys, batch.length);
      this.reservation.resize(this.table.byteSize + this.table.size * bytesPerKey);
      return { batch, numbers };
    }
    const numbers = this.table.find(keys, batch.length);
    const places = new Uint8Array(batch.length);
    for (let at = 0; at < batch.length; at++) {
      if (numbers[at] < 0) places[at] = 1 + ((hashTuple(keys, at, this.pass + 1) >>> 8) % this.partitions);
    }
    for (let partition = 0; partition < this.partitions; partition++) {
      await this.setAside(partition, select(batch, places, partition + 1));
    }
    const known = positionsOf(places, 0);
    return { batch: gather(batch, known, known.length), numbers: known.map((at) => numbers[at]) };
  }

  /** The inputs of the later passes. */
  async setAsideStreams(): Promise<Stream[]> {
    for (const { spool, waiting } of this.overflow) await spool.append(concat(waiting));
    return this.overflow.map(({ spool }) => spool).filter((spool) => !spool.isEmpty);
  }

  release(): void {
    this.reservation.resize(0);
  }

  private async setAside(partition: number, batch: Batch): Promise<void> {
    this.overflow[partition] ??= { spool: this.execution.newSpool(), waiting: [], length: 0 };
    const part = this.overflow[partition];
    if (batch.length > 0) part.waiting.push(mapVectors(batch, batch.length, (ids) => this.execution.terms.retain(ids)));
    part.length += batch.length;
    if (part.length < this.execution.settings.batchSize) return;
    await part.spool.append(concat(part.waiting.splice(0)));
    part.length = 0;
  }
}

/** Runs `pass` on the input, and then on whatever each pass set aside. */
export async function* inPasses(
  input: Stream,
  newKeys: (pass: number) => BoundedKeys,
  pass: (input: Stream, keys: BoundedKeys) => Stream,
): Stream {
  const pending = [{ input, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { depth } = next;
    const keys = newKeys(depth);
    try {
      yield* pass(next.input, keys);
    } finally {
      keys.release();
    }
    for (const rest of await keys.setAsideStreams()) pending.push({ input: rest, depth: depth + 1 });
  }
}
