import type { Batch, Vector } from "../batch/batch.ts";

/** One aggregate for all groups at once. */
export interface Accumulator {
  /** `groups[n]` is the group of the n-th solution, and below `size`. */
  add(batch: Batch, groups: Int32Array, size: number): void | Promise<void>;
  /** The ids of the results of a range of groups, which may have had no solution. */
  results(from: number, to: number): Vector | Promise<Vector>;
}
