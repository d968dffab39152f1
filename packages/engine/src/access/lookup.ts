import type { IndexView, Snapshot } from "@tartan/storage";
import { DEFAULT_GRAPH } from "@tartan/storage/ids";
import type { Vector } from "../batch/batch.ts";
import { isAscending } from "../batch/sort-positions.ts";
import type { MatchStep } from "../plan/plan.ts";
import type { Known } from "./probe.ts";

export const [SUBJECT, PREDICATE, OBJECT, GRAPH] = [0, 1, 2, 3];

/** What is known of the subject, predicate, object and graph, in that order. */
export type KnownQuad = readonly (Known | undefined)[];

/** For each way to read quads, the position that each field of its tuples holds. */
export const FIELDS = {
  psog: [PREDICATE, SUBJECT, OBJECT, GRAPH],
  posg: [PREDICATE, OBJECT, SUBJECT, GRAPH],
  gspo: [GRAPH, SUBJECT, PREDICATE, OBJECT],
  forward: [SUBJECT, PREDICATE, OBJECT, GRAPH],
  backward: [OBJECT, PREDICATE, SUBJECT, GRAPH],
} as const;

export type Access = keyof typeof FIELDS;

/** The known fields at the start of an access method's tuples. Stars are found by their node alone. */
export function keyOf(access: Access, known: KnownQuad): Known[] {
  const key: Known[] = [];
  for (const position of FIELDS[access]) {
    const value = known[position];
    if (value === undefined) break;
    key.push(value);
  }
  return access === "forward" || access === "backward" ? key.slice(0, 1) : key;
}

/** Chooses at run time, since which variables are bound, and to how much data, can differ from batch to batch. */
export function chooseAccess(step: MatchStep, known: KnownQuad, snapshot: Snapshot, ascending?: Vector): Access {
  const cheapest = cheapestAccess(step, known, snapshot, ascending);
  const { sortedBy } = step;
  if (!sortedBy) return cheapest;
  const operands = [step.subject, step.predicate, step.object, step.graph];
  const open = operands.map((operand, position) =>
    operand && "variable" in operand && known[position] === undefined ? operand.variable : undefined,
  );
  const wanted = sortedBy.filter((variable) => open.includes(variable));
  const access = ([cheapest, "psog", "posg"] as const).find((each) => {
    const order = [...new Set(FIELDS[each].flatMap((position) => open[position] ?? []))];
    return wanted.every((variable, at) => variable === order[at]);
  });
  if (!access) throw new Error(`No index is in the order of ${sortedBy.join(", ")}.`);
  return access;
}

function cheapestAccess(step: MatchStep, known: KnownQuad, snapshot: Snapshot, ascending?: Vector): Access {
  const [subject, predicate, object, graph] = known;
  const isNamed = graph !== undefined && graph !== DEFAULT_GRAPH;
  if (predicate === undefined) {
    if (subject !== undefined) return isNamed ? "gspo" : "forward";
    if (object !== undefined) return "backward";
    if (isNamed || step.graph) return "gspo";
    return step.order === "object" ? "posg" : "psog";
  }
  if (subject !== undefined) return object !== undefined && leadsBetter(object, subject, ascending) ? "posg" : "psog";
  const byPredicate = object !== undefined || step.objectRanges || step.order === "object" ? "posg" : "psog";
  if (!isNamed) return byPredicate;
  const sizes = (["gspo", byPredicate] as const).map((access) => sizeOf(snapshot.index(access), keyOf(access, known)));
  if (sizes[0] === undefined || sizes[1] === undefined) return object === undefined ? "gspo" : byPredicate;
  return sizes[0] < sizes[1] ? "gspo" : byPredicate;
}

function leadsBetter(object: Known, subject: Known, ascending: Vector | undefined): boolean {
  if (typeof subject === "number") return false;
  return typeof object === "number" || (subject !== ascending && !isAscending(subject) && isAscending(object));
}

function sizeOf(index: IndexView, key: readonly Known[]): number | undefined {
  return key.every((known) => typeof known === "number")
    ? index.estimate(Float64Array.from(key), key.length)
    : undefined;
}
