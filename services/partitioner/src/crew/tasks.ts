import { findOccurrences } from "../build/find-occurrences.ts";
import { listLinks, writeGraph } from "../build/metis-files.ts";
import { sortPart } from "../build/sort-part.ts";
import { listSubjects, settleSubjects } from "../build/subjects.ts";
import { weighGroups } from "../build/weigh-groups.ts";
import { writeRun } from "../build/write-run.ts";
import { lookUpTerms } from "../encode/look-up-terms.ts";
import { matchTerms, shareIds } from "../encode/match-terms.ts";
import { numberTerms } from "../encode/number-terms.ts";
import { rankTerms } from "../encode/rank-terms.ts";
import { findLoaded } from "../load/find-loaded.ts";
import { readChunk, sealPart } from "../read/read-chunk.ts";
import { copyPages, rankScanned } from "../repartition/copy-tasks.ts";
import type { TaskContext } from "./task.ts";

/** All that a crew can do, in the order in which a job needs it. Inputs and outputs are plain data. */
const TASKS = {
  readChunk,
  sealPart,
  matchTerms,
  lookUpTerms,
  numberTerms,
  shareIds,
  rankTerms,
  copyPages,
  rankScanned,
  listSubjects,
  listLinks,
  writeGraph,
  settleSubjects,
  weighGroups,
  sortPart,
  findOccurrences,
  writeRun,
  findLoaded,
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export function runTask(name: TaskName, input: unknown, context: TaskContext): unknown {
  return TASKS[name](input as never, context);
}
