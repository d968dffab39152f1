import {
  moreSpecific,
  OBJECT,
  type Policy,
  PREDICATE,
  type RankedQuads,
  rankOf,
  SUBJECT,
  type Subjects,
  survey,
} from "@tartan/placement";
import { blockOf, distinctTuples, fromInterleaved, sortTuples } from "@tartan/storage";
import type { TaskContext } from "../crew/task.ts";
import { type Extent, elementsOf } from "../spill/scratch.ts";
import { mergeSpills, type Spill, writeSpill } from "../spill/spill.ts";
import type { Workspace } from "../spill/workspace.ts";
import { mayBeStored } from "./find-occurrences.ts";
import { readCut } from "./metis-files.ts";
import { type RankedPart, readRanked } from "./ranked-part.ts";

/** What a part says of its subjects, whose other quads may be in any other part. */
export interface SubjectList {
  /** Tuples of a subject, the part, one of its classes and 0; and one with class 0 and its number of quads. */
  readonly subjects: Spill;
  /** The number of instances of each class. */
  readonly classSizes: Map<number, number>;
}

/** Float64, for each subject of one part in id order: its class, and its homes. */
export interface Settled {
  readonly classes: Extent[];
  readonly homes: Extent[];
}

export interface SettleInput {
  readonly subjects: Spill[];
  readonly classSizes: Map<number, number>;
  readonly policy: Policy;
  /** The file in which METIS gave each subject a column. */
  readonly cutFile: string | undefined;
  readonly storedIds: readonly number[];
  readonly fanIn: number;
  readonly batchSize: number;
}

export function listSubjects(
  { part, index, typeId }: { part: RankedPart; index: number; typeId: number },
  { bench, scratch }: TaskContext,
): SubjectList {
  const ranked = readRanked(part, bench.workspace);
  const { ids, quads } = ranked;
  const tuples: number[] = [];
  const classSizes = new Map<number, number>();
  const sizes = starSizes(ranked, bench.workspace);
  for (let rank = 0; rank < ids.length; rank++) if (sizes[rank] > 0) tuples.push(ids[rank], index, 0, sizes[rank]);
  for (let at = 0; at < quads.length; at += 4) {
    if (ids[quads[at + PREDICATE]] !== typeId) continue;
    const classId = ids[quads[at + OBJECT]];
    tuples.push(ids[quads[at + SUBJECT]], index, classId, 0);
    classSizes.set(classId, (classSizes.get(classId) ?? 0) + 1);
  }
  const sorted = distinctTuples(sortTuples(fromInterleaved(Float64Array.from(tuples), 4)));
  return { subjects: writeSpill(scratch, sorted), classSizes };
}

/** Decides each subject's class and home once, for all the parts that have it. */
export async function settleSubjects(input: SettleInput, context: TaskContext): Promise<Settled[]> {
  const settled = input.subjects.map((): Settled => ({ classes: [], homes: [] }));
  const sizeOf = (classId: number): number => input.classSizes.get(classId) ?? Number.POSITIVE_INFINITY;
  const cut = input.cutFile === undefined ? undefined : readCut(input.cutFile);
  let batch = emptyBatch();
  let done = 0;
  for await (const { length, fields } of mergeSpills(input.subjects, input.fanIn, context)) {
    const [subjects, parts, classes] = fields;
    for (let tuple = 0; tuple < length; tuple++) {
      if (subjects[tuple] !== batch.ids.at(-1)) {
        if (batch.askers.length >= input.batchSize) {
          await answer(batch, input, sizeOf, settled, context);
          batch = emptyBatch();
        }
        batch.ids.push(subjects[tuple]);
        batch.classes.push(0);
        batch.homes.push(cut ? 2 ** cut[done++] : 0);
      }
      const subject = batch.ids.length - 1;
      if (classes[tuple] !== 0) {
        batch.classes[subject] = moreSpecific(batch.classes[subject], classes[tuple], sizeOf);
      } else {
        batch.askers.push(parts[tuple]);
        batch.asked.push(subject);
      }
    }
  }
  await answer(batch, input, sizeOf, settled, context);
  return settled;
}

/** What `settleSubjects` decided for a part, by rank. */
export function readSubjects(ranked: RankedQuads, settled: Settled | undefined, workspace: Workspace): Subjects {
  const { length } = ranked.ids;
  const subjects = {
    classes: workspace.array("text", Float64Array, length).fill(0),
    homes: workspace.array("starts", Uint32Array, length).fill(0),
  };
  if (!settled) return subjects;
  const sizes = starSizes(ranked, workspace);
  const classes = workspace.read("terms", Float64Array, settled.classes);
  const homes = workspace.read("hashes", Float64Array, settled.homes);
  for (let rank = 0, subject = 0; rank < length; rank++) {
    if (sizes[rank] === 0) continue;
    subjects.classes[rank] = classes[subject];
    subjects.homes[rank] = homes[subject++];
  }
  return subjects;
}

function starSizes({ ids, quads }: RankedQuads, workspace: Workspace): Uint32Array {
  const sizes = workspace.array("counts", Uint32Array, ids.length).fill(0);
  for (let at = SUBJECT; at < quads.length; at += 4) sizes[quads[at]]++;
  return sizes;
}

/** Some subjects, and pairs of a part and the index of a subject that it has. */
interface Batch {
  readonly ids: number[];
  readonly classes: number[];
  readonly homes: number[];
  readonly askers: number[];
  readonly asked: number[];
}

function emptyBatch(): Batch {
  return { ids: [], classes: [], homes: [], askers: [], asked: [] };
}

/** Adds what the store knows of a batch, which overrules a cut, and passes the result to the parts. */
async function answer(
  { classes, homes, ...batch }: Batch,
  { policy, storedIds }: SettleInput,
  sizeOf: (classId: number) => number,
  settled: Settled[],
  { host, scratch }: TaskContext,
): Promise<void> {
  const ids = Float64Array.from(batch.ids);
  const typeId = policy.placement === "class-property" ? policy.typeId : 0;
  const question = { ids, quads: new Float64Array(0), typeId };
  const found = await survey(host.locate, policy.columns, question, mayBeStored(storedIds));
  for (let subject = 0; subject < ids.length; subject++) {
    homes[subject] = found.masks[4 * subject + SUBJECT] || homes[subject];
  }
  for (const pairs of found.types) {
    for (let at = 0; at < pairs.length; at += 2) {
      const subject = rankOf(ids, pairs[at]);
      classes[subject] = moreSpecific(classes[subject], pairs[at + 1], sizeOf);
    }
  }

  const [askers, asked] = sortTuples(
    blockOf(Float64Array.from(batch.askers), Float64Array.from(batch.asked)),
    1,
  ).fields;
  const allClasses = scratch.append(asked.map((subject) => classes[subject]));
  const allHomes = scratch.append(asked.map((subject) => homes[subject]));
  for (let start = 0, end = 0; start < askers.length; start = end) {
    while (askers[end] === askers[start]) end++;
    settled[askers[start]].classes.push(elementsOf(allClasses, Float64Array, start, end));
    settled[askers[start]].homes.push(elementsOf(allHomes, Float64Array, start, end));
  }
}
