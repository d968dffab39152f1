import type { Execution } from "../execution.ts";
import type { Reservation } from "../memory.ts";
import { type Batch, byteSize, concat, detach, type Stream } from "./batch.ts";
import type { Spool } from "./spool.ts";

/** Joining the batches and indexing them takes about as much again, twice. */
const WORKING_FACTOR = 3;

/** Batches held in memory, and counted against the query's budget, until they are taken as one. */
export class HeldBatches {
  length = 0;
  private batches: Batch[] = [];
  private bytes = 0;
  private readonly reservation: Reservation;
  private readonly bytesPerSolution: number;

  /** `bytesPerSolution` is what the taker will need for each, beside its vectors. */
  constructor(execution: Execution, bytesPerSolution = 16) {
    this.bytesPerSolution = bytesPerSolution;
    this.reservation = execution.memory.reserve();
  }

  add(batch: Batch): void {
    if (batch.length > 0) this.batches.push(detach(batch));
    this.length += batch.length;
    this.bytes += byteSize(batch) * WORKING_FACTOR + batch.length * this.bytesPerSolution;
    this.reservation.resize(this.bytes);
  }

  /** The memory stays reserved for the taker until the next `add` or `release`. */
  take(): Batch {
    const all = concat(this.batches);
    this.batches = [];
    this.length = 0;
    this.bytes = 0;
    return all;
  }

  release(): void {
    this.reservation.resize(0);
  }
}

/** Reads a stream to its end: into one batch while the budget lasts, else into a spool. */
export async function materialise(input: Stream, execution: Execution): Promise<Batch | Spool> {
  const held = new HeldBatches(execution);
  let spool: Spool | undefined;
  for await (const batch of input) {
    if (spool) {
      await spool.append(batch);
      continue;
    }
    held.add(batch);
    if (!execution.memory.isTight || held.length <= execution.settings.batchSize) continue;
    spool = execution.newSpool();
    await spool.append(held.take());
    held.release();
  }
  return spool ?? held.take();
}
