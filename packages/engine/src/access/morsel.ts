import type { Cut } from "@tartan/storage";
import { intersectRanges } from "../plan/id-ranges.ts";
import type { IdRange } from "../plan/plan.ts";
import type { Access } from "./lookup.ts";

/**
 * The part of its scan that a step is to read in one run, while other threads read other parts. A step that has one
 * must take no shortcut that answers for more. It is empty if both cuts are the same object.
 */
export interface Morsel {
  /** All threads must read one index, since the cuts are in its order. */
  readonly access: Access;
  readonly from: Cut;
  /** Not included. */
  readonly to: Cut;
}

/** What a match's morsel has of the ranges that it would scan, or of all ids. */
export function rangesIn({ from, to }: Morsel, ranges: readonly IdRange[] | undefined): readonly IdRange[] {
  if (from === to) return [];
  const own: IdRange[] = [[from[0], to[0] - 1]];
  return ranges ? intersectRanges(ranges, own) : own;
}
