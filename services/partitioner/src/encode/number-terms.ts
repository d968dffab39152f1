import { PageWriter } from "@tartan/storage";
import { dictionaryTag, termHash } from "@tartan/storage/ids";
import type { TaskContext } from "../crew/task.ts";
import type { Part } from "../read/part.ts";
import type { Extent } from "../spill/scratch.ts";
import type { Spill } from "../spill/spill.ts";
import { spillHashes, writePages } from "./dictionary-writer.ts";
import { FIRST_SIGHT } from "./match-terms.ts";

export interface NumberingInput {
  readonly part: Part;
  /** By place. */
  readonly verdicts: Extent[];
  /** For each dictionary tag, the id of the part's first new term. */
  readonly firstIds: number[];
  readonly columns: number;
}

export interface Numbering {
  /** Float64, by place: the verdicts, with its new id in place of each first sight. */
  readonly ids: Extent;
  /** For each column. */
  readonly hashes: Spill[];
}

/** Gives the terms that a part was first to see their ids, in load order, and writes their pages. */
export async function numberTerms(
  { part, verdicts, firstIds, columns }: NumberingInput,
  { bench: { workspace }, scratch, host }: TaskContext,
): Promise<Numbering> {
  const terms = workspace.read("terms", Float64Array, part.terms);
  const text = workspace.read("text", Uint8Array, part.text);
  const starts = workspace.read("starts", Uint32Array, part.starts);
  const ids = workspace.read("ids", Float64Array, verdicts);
  const hashes = workspace.array("quads", Float64Array, ids.length);
  const newIds = workspace.array("sorted", Float64Array, ids.length);
  const nextIds = Float64Array.from(firstIds);
  const writers = firstIds.map(() => new PageWriter());
  let count = 0;
  for (let term = 0; term < terms.length; term++) {
    if (terms[term] > 0) continue;
    const place = (-1 - terms[term]) | 0;
    if (ids[place] !== FIRST_SIGHT) continue;
    const start = starts[place];
    const end = starts[place + 1];
    const tag = dictionaryTag(text, start, end);
    ids[place] = nextIds[tag]++;
    writers[tag].add(ids[place], text, start, end);
    hashes[count] = termHash(text, start, end);
    newIds[count++] = ids[place];
  }
  await writePages(
    writers.flatMap((writer) => writer.finish()),
    columns,
    host,
  );
  return {
    ids: scratch.append(ids),
    hashes: spillHashes(hashes.subarray(0, count), newIds.subarray(0, count), columns, scratch),
  };
}
