import { lowestColumn } from "@tartan/placement";
import { nextSlice, type Signal, sliceUsedUp } from "@tartan/runtime";
import type { Snapshot } from "@tartan/storage";

/** Counts the terms whose masks name several columns, of which `column` is the lowest. */
export async function countSharedTerms(snapshot: Snapshot, column: number, signal: Signal): Promise<number> {
  const counts = (mask: number): number => Number((mask & (mask - 1)) !== 0 && lowestColumn(mask) === column);
  let shared = 0;
  let term = 0;
  let mask = 0;
  for await (const { length, fields } of snapshot.index("occurrences").scan()) {
    const [ids, subjects, predicates, objects] = fields;
    for (let tuple = 0; tuple < length; tuple++) {
      if (ids[tuple] !== term) {
        shared += counts(mask);
        term = ids[tuple];
        mask = 0;
      }
      mask |= subjects[tuple] | predicates[tuple] | objects[tuple];
    }
    if (sliceUsedUp()) await nextSlice(signal);
  }
  return shared + counts(mask);
}
