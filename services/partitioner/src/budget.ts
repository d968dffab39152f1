import { availableParallelism } from "node:os";
import { FRAME_TUPLES } from "./spill/spill.ts";

const MIB = 2 ** 20;

/** A larger part would only miss the processor's caches more often. */
const LARGEST_PART = 16 * MIB;
const SMALLEST_PART = 4096;
/** A thread holds about this many times the size of a part. */
const PARTS_PER_THREAD = 6;
/** A thread costs this much before it holds anything. */
const THREAD_OVERHEAD = 48 * MIB;
const MOST_THREADS = 16;

/** How one job spends its memory. Nothing that it holds grows with its input, save a small record of each part. */
export interface Budget {
  readonly threads: number;
  /** The bytes of quads and terms that one task works on. */
  readonly partSize: number;
  /** How many spills one merge reads at once. */
  readonly fanIn: number;
}

export function budgetFor(memory: number): Budget {
  const affordable = Math.floor(memory / THREAD_OVERHEAD);
  const threads = Math.max(1, Math.min(availableParallelism(), MOST_THREADS, Math.max(2, affordable)));
  const share = Math.floor(memory / threads / PARTS_PER_THREAD);
  const partSize = Math.max(SMALLEST_PART, Math.min(LARGEST_PART, share));
  return { threads, partSize, fanIn: Math.max(4, Math.floor((2 * partSize) / (32 * FRAME_TUPLES))) };
}
