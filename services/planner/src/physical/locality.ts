import { kindOf, type Operand, type Placement, pipelinesOf, type Step, someStep } from "@tartan/engine/plan";

export function placementOf(step: Step): Placement {
  return kindOf(step).placement(step);
}

export function sameOperand(left: Operand | undefined, right: Operand): boolean {
  if (!left) return false;
  if ("variable" in left) return "variable" in right && left.variable === right.variable;
  return "constant" in right && left.constant === right.constant;
}

export function needsCoordinator(step: Step): boolean {
  return someStep([step], (each) => placementOf(each).at === "coordinator");
}

export function readsData(step: Step): boolean {
  return someStep([step], (each) => ["triples", "everyColumn"].includes(placementOf(each).at));
}

/** The subject of the first pattern inside a step. */
export function firstSubject(step: Step): Operand | undefined {
  const placement = placementOf(step);
  if (placement.at === "triples") return placement.triples[0].subject;
  for (const inner of pipelinesOf(step).flat()) {
    const subject = firstSubject(inner);
    if (subject) return subject;
  }
  return undefined;
}

/**
 * Whether a step can work on each solution by itself, on the column that holds all the quads of `subject`.
 * `tag` tells apart the solutions that the step's pipeline runs on.
 */
export function isLocalTo(subject: Operand | undefined, step: Step, tag?: string): boolean {
  const placement = placementOf(step);
  switch (placement.at) {
    case "anywhere":
      return true;
    case "triples":
      return sameOperand(subject, placement.triples[0].subject);
    case "pipelines": {
      const isHidden = subject && "variable" in subject && placement.sees?.includes(subject.variable) === false;
      const seen = isHidden ? undefined : subject;
      return pipelinesOf(step).every((steps) => steps.every((inner) => isLocalTo(seen, inner, placement.tag)));
    }
    case "onePlace":
      return tag !== undefined && placement.keys?.includes(tag) === true;
    case "everyColumn":
    case "copy":
    case "coordinator":
      return false;
  }
}
