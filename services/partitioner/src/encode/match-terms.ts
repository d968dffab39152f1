import { DICTIONARY_TAGS, dictionaryTag } from "@tartan/storage/ids";
import type { Host, TaskContext } from "../crew/task.ts";
import type { Part } from "../read/part.ts";
import { TermTable, viewOf } from "../read/term-table.ts";
import { type Extent, elementsOf } from "../spill/scratch.ts";

/** The verdict on the first sight of a term that the store lacks. */
export const FIRST_SIGHT = -1;
/** The verdict on any later sight of it. A term that the store has gets its id as the verdict. */
const LATER_SIGHT = 0;

const TERMS_PER_LOOKUP = 8192;

/** The places of one part that fall into a bucket. */
export interface Slice extends Pick<Part, "text" | "starts" | "hashes"> {
  readonly from: number;
  readonly to: number;
}

/** Arrays with an element for each place of each slice in turn. */
export interface Matches {
  /** Uint32: the same number for the same term. */
  readonly terms: Extent;
  /** Float64. */
  readonly verdicts: Extent;
  /** First sights, for each slice and each dictionary tag. */
  readonly firstSights: Uint32Array;
}

/** Finds out which terms of one bucket are the same, and which of them the store has. */
export async function matchTerms(
  { slices, storeHasTerms }: { slices: Slice[]; storeHasTerms: boolean },
  { bench, scratch, host }: TaskContext,
): Promise<Matches> {
  const { workspace } = bench;
  const sights = slices.reduce((sum, { from, to }) => sum + to - from, 0);
  const terms = workspace.array("quads", Uint32Array, sights);
  bench.bucket ??= new TermTable();
  const table = bench.bucket;
  table.clear();
  let sight = 0;
  for (const { from, to, ...part } of slices) {
    if (from === to) continue;
    const starts = workspace.read("starts", Uint32Array, elementsOf(part.starts, Uint32Array, from, to + 1));
    const hashes = workspace.read("hashes", Int32Array, elementsOf(part.hashes, Int32Array, from, to));
    const base = starts[0];
    const text = viewOf(workspace.read("text", Uint8Array, elementsOf(part.text, Uint8Array, base, starts[to - from])));
    for (let place = 0; place < hashes.length; place++) {
      terms[sight++] = table.intern(text, starts[place] - base, starts[place + 1] - base, hashes[place]);
    }
  }

  const storedIds = workspace.array("ids", Float64Array, table.count).fill(0);
  if (storeHasTerms) await lookUp(table, host, storedIds);

  const verdicts = workspace.array("terms", Float64Array, sights);
  const firstSights = new Uint32Array(DICTIONARY_TAGS * slices.length);
  const { text, starts } = table;
  let unseen = 0;
  sight = 0;
  for (const [index, { from, to }] of slices.entries()) {
    for (const end = sight + to - from; sight < end; sight++) {
      const term = terms[sight];
      const isFirst = term === unseen;
      if (isFirst) unseen++;
      verdicts[sight] = storedIds[term] || (isFirst ? FIRST_SIGHT : LATER_SIGHT);
      if (verdicts[sight] !== FIRST_SIGHT) continue;
      firstSights[DICTIONARY_TAGS * index + dictionaryTag(text, starts[term], starts[term + 1])]++;
    }
  }
  return { terms: scratch.append(terms), verdicts: scratch.append(verdicts), firstSights };
}

async function lookUp({ text, starts, count }: TermTable, host: Host, ids: Float64Array): Promise<void> {
  for (let from = 0; from < count; from += TERMS_PER_LOOKUP) {
    const to = Math.min(count, from + TERMS_PER_LOOKUP);
    const rebased = starts.slice(from, to + 1).map((start) => start - starts[from]);
    ids.set(await host.lookUp(text.subarray(starts[from], starts[to]), rebased), from);
  }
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
