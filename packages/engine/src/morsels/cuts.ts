import type { Cut } from "@tartan/storage";
import type { ColumnData } from "../access/column-data.ts";
import { type Access, chooseAccess, FIELDS, keyOf, OBJECT, SUBJECT } from "../access/lookup.ts";
import { Pattern } from "../access/pattern.ts";
import { UNIT } from "../batch/batch.ts";
import type { Execution } from "../execution.ts";
import type { IdRange, MatchStep, Operand, StarStep } from "../plan/plan.ts";
import type { ScanStep } from "./division.ts";

/** A scan as morsels. It can be posted to another thread. */
export interface CutScan {
  readonly access: Access;
  /** The variable whose ids each lie in one morsel. */
  readonly cutBy: string;
  /** Ascending, from the first cut to the last. Where they lie decides only how even the morsels are. */
  readonly cuts: readonly Cut[];
}

const ALL_IDS: readonly IdRange[] = [[0, Number.MAX_SAFE_INTEGER]];
const FIRST_CUT: Cut = [0, 0];
const LAST_CUT: Cut = [2 ** 53, 0];

/** Cuts a scan into about `count` morsels, unless the step has a better way than to read every tuple. */
export function cutScan(
  step: ScanStep,
  count: number,
  execution: Execution,
  data: ColumnData,
): Promise<CutScan | undefined> {
  return step.type === "star" ? cutStar(step, count, execution, data) : cutMatch(step, count, execution, data);
}

async function cutStar(
  step: StarStep,
  count: number,
  { constants }: Execution,
  { snapshot }: ColumnData,
): Promise<CutScan> {
  const predicates = step.arms.map(({ predicate }) => constants[predicate]);
  const cuts = await snapshot.starCuts(step.direction, predicates, count);
  return { access: step.direction, cutBy: step.node, cuts: inOrder(cuts) };
}

async function cutMatch(
  step: MatchStep,
  count: number,
  execution: Execution,
  { snapshot }: ColumnData,
): Promise<CutScan | undefined> {
  const operands = [step.subject, step.predicate, step.object, step.graph];
  const isKept = (end: Operand | undefined): boolean =>
    end !== undefined && "variable" in end && (step.keep?.includes(end.variable) ?? true);
  const readsEnds = isKept(operands[SUBJECT]) || isKept(operands[OBJECT]);
  // The directories and the segments answer those.
  if ("variable" in step.predicate && (step.ignoresRepeats || !readsEnds)) return undefined;
  const known = new Pattern(step, [], execution, snapshot).knownIn(UNIT);
  const access = chooseAccess(step, known, snapshot);
  if (access === "forward" || access === "backward") return undefined;
  const key = keyOf(access, known) as number[];
  const next = operands[FIELDS[access][key.length]];
  if (!next || "constant" in next) return undefined;
  const ranges = (access === "posg" && key.length === 1 && step.objectRanges) || ALL_IDS;
  return { access, cutBy: next.variable, cuts: inOrder(await snapshot.cuts(access, key, ranges, count)) };
}

function inOrder(cuts: readonly Cut[]): Cut[] {
  const compare = (left: Cut, right: Cut): number => left[0] - right[0] || left[1] - right[1];
  const all = [FIRST_CUT, ...cuts.toSorted(compare), LAST_CUT];
  return all.filter((cut, at) => at === 0 || compare(all[at - 1], cut) < 0);
}
