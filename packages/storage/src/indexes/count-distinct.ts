import { nextSlice, sliceUsedUp } from "@tartan/runtime";
import { SUMMARY_ENTRY } from "../blocks/layouts.ts";
import { gallop } from "../tuples/search.ts";
import type { Slot } from "./slot.ts";
import type { SlotReader } from "./slot-reader.ts";

/** The distinct ids of one predicate in a block, and the first and last of them if a neighbour may share those. */
type Share = readonly [count: number, first: number | undefined, last: number | undefined];

/** The distinct subjects, or objects, of a predicate in its slots. Their summaries tell, so only patched ones are read. */
export async function countDistinct(slots: readonly Slot[], predicate: number, reader: SlotReader): Promise<number> {
  let total = 0;
  let previous: number | undefined;
  for (const slot of slots) {
    const [count, first, last] = slot.patch
      ? await readShare(slot, predicate, reader)
      : summarisedShare(slot, predicate);
    if (count === 0) continue;
    total += count - Number(first !== undefined && first === previous);
    previous = last;
  }
  return total;
}

function summarisedShare({ stored, first, last }: Slot, predicate: number): Share {
  const summary = stored?.summary ?? [];
  let entry = 0;
  while (entry < summary.length && summary[entry] !== predicate) entry += SUMMARY_ENTRY;
  const idAt = (bound: Float64Array): number | undefined => (bound[0] === predicate ? bound[1] : undefined);
  return [summary[entry + 3] ?? 0, idAt(first), idAt(last)];
}

async function readShare(slot: Slot, predicate: number, reader: SlotReader): Promise<Share> {
  if (sliceUsedUp()) await nextSlice();
  const block = await reader.read(slot);
  const from = gallop(block.field(0), 0, block.length, predicate);
  const to = gallop(block.field(0), from, block.length, predicate + 1);
  if (from === to) return [0, undefined, undefined];
  const { ids } = block.guide(1, from, to);
  return [ids.length, ids[0], ids.at(-1)];
}
