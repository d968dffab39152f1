import { type CensusStep, type IdRange, type MatchStep, rangeOfKind, type Step } from "@tartan/engine/plan";
import type { Expression } from "@tartan/sparql/algebra";

/** A census to stand for two pruned steps, if all that is left of their solutions is a number that the directories know. */
export function censusOf(scan: Step, next: Step | undefined): CensusStep | undefined {
  if (scan.type !== "match" || next?.keep?.length !== 0) return undefined;
  const ends = openEnds(scan);
  const counted = ends && countedBy(next, ends);
  if (!counted) return undefined;
  const predicate = "constant" in scan.predicate ? scan.predicate.constant : undefined;
  return { type: "census", ...counted, predicate, body: [scan, next], keep: [], estimate: next.estimate };
}

/** The subject and object of a pattern that asks for every triple of a predicate, or of all. */
function openEnds({ subject, predicate, object, graph, given, objectRanges }: MatchStep): string[] | undefined {
  if (graph || objectRanges || given.length > 0 || "constant" in subject || "constant" in object) return undefined;
  const variables = [subject.variable, object.variable, ...("variable" in predicate ? [predicate.variable] : [])];
  return new Set(variables).size === variables.length ? variables : undefined;
}

function countedBy(step: Step, [subject, object]: string[]): Pick<CensusStep, "of" | "objectRanges"> | undefined {
  if (step.type === "filter") {
    const range = kindTested(step.condition, object);
    return range && { of: "triples", objectRanges: [range] };
  }
  if (step.type !== "distinct" || step.variables.length !== 1) return undefined;
  if (step.variables[0] === subject) return { of: "subjects" };
  return step.variables[0] === object ? { of: "objects" } : undefined;
}

function kindTested(condition: Expression, variable: string): IdRange | undefined {
  if (condition.type !== "call") return undefined;
  const [tested] = condition.args;
  return tested?.type === "variable" && tested.name === variable ? rangeOfKind(condition.name) : undefined;
}
