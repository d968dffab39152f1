import { blockOf, sortedOrder } from "@tartan/storage";
import type { RankedPart } from "../build/ranked-part.ts";
import type { TaskContext } from "../crew/task.ts";
import type { Part } from "../read/part.ts";
import type { Extent } from "../spill/scratch.ts";

/** Puts the terms of a part in the order of their ids, given those by place. */
export function rankTerms(
  { part, ids }: { part: Part; ids: Extent[] },
  { bench: { workspace }, scratch }: TaskContext,
): RankedPart {
  const terms = workspace.read("terms", Float64Array, part.terms);
  const placeIds = workspace.read("ids", Float64Array, ids);
  for (let term = 0; term < terms.length; term++) {
    if (terms[term] < 0) terms[term] = placeIds[(-1 - terms[term]) | 0];
  }
  const order = sortedOrder(blockOf(terms), 1);
  const sortedIds = workspace.array("sorted", Float64Array, terms.length);
  const ranks = workspace.array("ranks", Uint32Array, terms.length);
  for (let rank = 0; rank < ranks.length; rank++) {
    ranks[order[rank]] = rank;
    sortedIds[rank] = terms[order[rank]];
  }
  return { quads: part.quads, ranks: scratch.append(ranks), ids: scratch.append(sortedIds) };
}
