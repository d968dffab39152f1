import { type Batch, concat } from "./batch.ts";

/** The sizes of joined batches, in the unit of `sizeOf`. */
export interface Growth {
  readonly first: number;
  readonly most: number;
  sizeOf(batch: Batch): number;
}

const FIRST_LENGTH = 256;

/** Up to a number of solutions. */
export function byLength(most: number): Growth {
  return { first: FIRST_LENGTH, most, sizeOf: ({ length }) => length };
}

/**
 * Joins short batches, for whatever pays by the batch. After the first it holds back no more than three times what
 * has passed, so that a LIMIT ends early.
 */
export class Coalescer {
  private readonly growth: Growth;
  private held: Batch[] = [];
  private heldSize = 0;
  private passedSize = 0;

  constructor(growth: Growth) {
    this.growth = growth;
  }

  get isEmpty(): boolean {
    return this.held.length === 0;
  }

  /** Gives what it holds, once that is enough. */
  add(batch: Batch): Batch | undefined {
    const { first, most, sizeOf } = this.growth;
    this.held.push(batch);
    this.heldSize += sizeOf(batch);
    return this.heldSize < Math.min(most, Math.max(first, 3 * this.passedSize)) ? undefined : this.take();
  }

  take(): Batch | undefined {
    const joined = concat(this.held);
    this.held = [];
    this.passedSize += this.heldSize;
    this.heldSize = 0;
    return joined.length > 0 ? joined : undefined;
  }
}
