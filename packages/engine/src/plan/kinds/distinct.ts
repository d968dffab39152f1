import type { DistinctStep } from "../plan.ts";
import type { StepKind } from "./kind.ts";
import { noConstants, noPipelines, printVariables } from "./parts.ts";

export const distinct: StepKind<DistinctStep> = {
  intake: "streaming",
  isPiecewise: () => false,
  constants: noConstants,
  mapPipelines: noPipelines,
  placement: (step) =>
    step.ordered ? { at: "onePlace" } : { at: "onePlace", keys: step.variables, split: { share: step, merge: step } },
  prune: (step) => ({ step, reads: step.variables, ignoresRepeats: true }),
  describe: ({ variables }) => ({ operator: "distinct", detail: printVariables(variables) }),
};
