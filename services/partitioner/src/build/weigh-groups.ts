import { type Group, MAX_GROUPS, OBJECT, type Policy, PREDICATE, SUBJECT, usesProperties } from "@tartan/placement";
import type { TaskContext } from "../crew/task.ts";
import { type RankedPart, readRanked } from "./ranked-part.ts";
import { readSubjects, type Settled } from "./subjects.ts";

export interface WeighInput {
  readonly part: RankedPart;
  readonly policy: Policy;
  readonly settled: Settled | undefined;
  /** The id of rdfs:subClassOf, or 0. */
  readonly subClassOfId: number;
}

export interface Weights {
  /** The heaviest groups of the part. */
  readonly groups: Group[];
  /** Pairs of a class and a superclass. */
  readonly subClassOf: number[];
}

/** Counts the quads of a part by class, by property or by both, as the placement has it. */
export function weighGroups({ part, policy, settled, subClassOfId }: WeighInput, { bench }: TaskContext): Weights {
  const ranked = readRanked(part, bench.workspace);
  const { ids, quads } = ranked;
  const { classes, homes } = readSubjects(ranked, settled, bench.workspace);
  const byProperty = usesProperties(policy.placement);
  const counts = new Map<number, Map<number, number>>();
  const subClassOf: number[] = [];
  for (let at = 0; at < quads.length; at += 4) {
    const subject = quads[at + SUBJECT];
    const predicate = ids[quads[at + PREDICATE]];
    if (predicate === subClassOfId) subClassOf.push(ids[subject], ids[quads[at + OBJECT]]);
    // An untyped subject goes by hash, and a placed one stays where it is.
    if (settled && (classes[subject] === 0 || (!byProperty && homes[subject] !== 0))) continue;
    let ofClass = counts.get(classes[subject]);
    if (!ofClass) {
      ofClass = new Map();
      counts.set(classes[subject], ofClass);
    }
    const propertyId = byProperty ? predicate : 0;
    ofClass.set(propertyId, (ofClass.get(propertyId) ?? 0) + 1);
  }
  const groups = [...counts].flatMap(([classId, ofClass]) =>
    [...ofClass].map(([propertyId, weight]) => ({ classId, propertyId, weight })),
  );
  return { groups: groups.sort((left, right) => right.weight - left.weight).slice(0, 2 * MAX_GROUPS), subClassOf };
}
