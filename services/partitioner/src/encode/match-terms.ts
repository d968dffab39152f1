import type { TaskContext } from "../crew/task.ts";
import type { Part } from "../read/part.ts";
import { TermTable, viewOf } from "../read/term-table.ts";
import type { Extent } from "../spill/scratch.ts";

/** The verdicts on a part's term: no earlier part has it, or one does. */
export const FIRST_SIGHT = -1;
const LATER_SIGHT = 0;

/** The places of one part that fall into a bucket. */
export type Slice = Pick<Part, "text" | "starts" | "hashes">;

/** Arrays with an element for each place of each slice in turn. */
export interface Matches {
  /** Uint32: the same number for the same term. */
  readonly terms: Extent;
  /** Float64. */
  readonly verdicts: Extent;
}

/** Finds out which terms of one bucket are the same. */
export function matchTerms(slices: Slice[], { bench, scratch }: TaskContext): Matches {
  const { workspace } = bench;
  const sights = slices.reduce((sum, { hashes }) => sum + hashes.size / Int32Array.BYTES_PER_ELEMENT, 0);
  const terms = workspace.array("quads", Uint32Array, sights);
  bench.bucket ??= new TermTable();
  const table = bench.bucket;
  table.clear();
  let sight = 0;
  for (const slice of slices) {
    if (slice.hashes.size === 0) continue;
    const starts = workspace.read("starts", Uint32Array, slice.starts);
    const hashes = workspace.read("hashes", Int32Array, slice.hashes);
    const text = viewOf(workspace.read("text", Uint8Array, slice.text));
    const base = starts[0];
    for (let place = 0; place < hashes.length; place++) {
      terms[sight++] = table.intern(text, starts[place] - base, starts[place + 1] - base, hashes[place]);
    }
  }

  const verdicts = workspace.array("terms", Float64Array, sights);
  let seen = 0;
  for (sight = 0; sight < sights; sight++) {
    verdicts[sight] = terms[sight] === seen ? FIRST_SIGHT : LATER_SIGHT;
    if (terms[sight] === seen) seen++;
  }
  return { terms: scratch.append(terms), verdicts: scratch.append(verdicts) };
}

/** Passes the id of each term of one bucket from its first sight to its later ones. */
export function shareIds({ terms, ids }: { terms: Extent; ids: Extent[] }, { bench, scratch }: TaskContext): Extent {
  const { workspace } = bench;
  const termOf = workspace.read("quads", Uint32Array, terms);
  const sightIds = workspace.read("terms", Float64Array, ids);
  const termIds = workspace.array("ids", Float64Array, termOf.length);
  for (let sight = 0; sight < termOf.length; sight++) {
    if (sightIds[sight] === LATER_SIGHT) sightIds[sight] = termIds[termOf[sight]];
    else termIds[termOf[sight]] = sightIds[sight];
  }
  return scratch.append(sightIds);
}
