import type { StarStep } from "../plan.ts";
import type { StepKind } from "./kind.ts";
import { constantsIn, noPipelines, passingOn, variablesIn } from "./parts.ts";

export const star: StepKind<StarStep> = {
  intake: "streaming",
  isPiecewise: () => true,
  constants: ({ arms }) => arms.flatMap(({ predicate, other }) => [predicate, ...constantsIn(other)]),
  mapPipelines: noPipelines,
  // Across columns a star is always a forward one.
  placement: ({ node, arms, given }) => ({
    at: "triples",
    triples: arms.map(({ predicate, other }) => ({
      subject: { variable: node },
      predicate: { constant: predicate },
      object: other,
    })),
    given,
  }),
  prune: (step, demand) => passingOn(step, demand, [step.node, ...variablesIn(...step.arms.map(({ other }) => other))]),
  describe({ direction, node, arms }, print) {
    const printed = arms.map(({ predicate, other }) => `${print({ constant: predicate })} ${print(other)}`);
    return { operator: `${direction} star`, detail: `?${node} ${printed.join("; ")}` };
  },
};
