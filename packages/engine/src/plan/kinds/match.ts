import type { MatchStep, Operand } from "../plan.ts";
import type { StepKind } from "./kind.ts";
import { constantsIn, noPipelines, passingOn, printVariables, variablesIn } from "./parts.ts";

export const match: StepKind<MatchStep> = {
  intake: "streaming",
  isPiecewise: ({ sortedBy }) => !sortedBy,
  constants: (step) => constantsIn(...operandsOf(step), step.objectString),
  mapPipelines: noPipelines,
  placement: (step) => ({ at: "triples", triples: [step], given: step.given, sortedBy: step.sortedBy }),
  prune(step, demand) {
    const { live, ignoresRepeats } = demand;
    const fitted = {
      ...step,
      order: usefulOrder(step, live),
      ...(ignoresRepeats && { ignoresRepeats }),
    };
    return { ...passingOn(fitted, demand, variablesIn(...operandsOf(step))), ignoresRepeats };
  },
  describe(step, print) {
    const range = step.objectRanges || step.objectString ? " (in range)" : "";
    const order = step.sortedBy ? ` (by ${printVariables(step.sortedBy)})` : "";
    return { operator: "match", detail: operandsOf(step).map(print).join(" ") + range + order };
  },
};

function operandsOf({ subject, predicate, object, graph }: MatchStep): Operand[] {
  return graph ? [subject, predicate, object, graph] : [subject, predicate, object];
}

/** A scan that keeps only one end is read in that end's order, so that its repeats collapse into a weight. */
function usefulOrder({ subject, object, order }: MatchStep, live: ReadonlySet<string>): MatchStep["order"] {
  const [keepsSubject, keepsObject] = [subject, object].map((end) => "variable" in end && live.has(end.variable));
  if (keepsSubject === keepsObject) return order;
  return keepsObject ? "object" : "subject";
}
