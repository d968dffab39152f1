import { DEFAULT_GRAPH } from "@tartan/storage/ids";
import { lowestColumn } from "./occurrences.ts";
import type { Policy } from "./policy.ts";
import { GRAPH, PREDICATE, type RankedQuads, SUBJECT } from "./ranked-quads.ts";
import type { PlacedGroup } from "./scheme.ts";
import { idPoint, POINTS, subjectColumn } from "./subject-column.ts";

/** What is known of the subjects of some quads, by rank. Zero means nothing is. */
export interface Subjects {
  readonly classes: Float64Array;
  /** The columns on which each is a subject already, or to which a cut sends it, as a mask. */
  readonly homes: Uint32Array;
}

/** The column for each quad. Under `class-property` the store may hold the quad on another already. */
export function assignColumns(policy: Policy, { ids, quads }: RankedQuads, subjects: Subjects): Uint8Array {
  const columnOf = distribution(policy, ids, subjects);
  const homes = new Uint8Array(quads.length / 4);
  for (let at = 0; at < quads.length; at += 4) {
    homes[at / 4] = columnOf(quads[at + SUBJECT], quads[at + PREDICATE], quads[at + GRAPH]);
  }
  return homes;
}

/** Of two classes of one subject, the one that decides its place: the smaller says more about it. */
export function moreSpecific(left: number, right: number, sizeOf: (classId: number) => number): number {
  if (left === 0 || right === 0) return left + right;
  const leftSize = sizeOf(left);
  const rightSize = sizeOf(right);
  return leftSize < rightSize || (leftSize === rightSize && left < right) ? left : right;
}

type Distribution = (subject: number, predicate: number, graph: number) => number;

/** big3store's distribution function, over ranks. */
function distribution(policy: Policy, ids: Float64Array, { classes, homes }: Subjects): Distribution {
  const { columns, graphs } = policy;
  switch (policy.placement) {
    case "hash":
      return (subject) => subjectColumn(ids[subject], columns);
    case "min-cut":
    case "workload":
      return (subject) => (homes[subject] ? lowestColumn(homes[subject]) : subjectColumn(ids[subject], columns));
    case "class":
      return (subject) =>
        homes[subject] ? lowestColumn(homes[subject]) : groupColumn(policy, classes[subject], 0, ids[subject]);
    case "property":
      return (subject, predicate) => groupColumn(policy, 0, ids[predicate], ids[subject]);
    case "class-property":
      return (subject, predicate) =>
        groupColumn(policy, classes[subject], classes[subject] && ids[predicate], ids[subject]);
    case "graph":
      return (subject, _, graph) =>
        graphs.get(ids[graph]) ?? subjectColumn(ids[ids[graph] === DEFAULT_GRAPH ? subject : graph], columns);
  }
}

/** A group that the scheme does not list stays whole, and untyped subjects go everywhere. */
function groupColumn({ columns, groups }: Policy, classId: number, propertyId: number, subject: number): number {
  const ofClass = groups.get(classId);
  const group = ofClass?.get(propertyId) ?? (classId === 0 ? undefined : ofClass?.values().next().value);
  return group ? spreadColumn(group, subject) : subjectColumn(classId || propertyId || subject, columns);
}

function spreadColumn({ spread }: PlacedGroup, subject: number): number {
  let point = idPoint(subject) / POINTS;
  let index = 0;
  for (; index < spread.length - 1 && point >= spread[index][1]; index++) point -= spread[index][1];
  return spread[index][0];
}
