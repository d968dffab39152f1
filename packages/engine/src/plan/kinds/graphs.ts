import type { GraphsStep } from "../plan.ts";
import type { StepKind } from "./kind.ts";
import { constantsIn, noPipelines, passingOn, variablesIn } from "./parts.ts";

export const graphs: StepKind<GraphsStep> = {
  intake: "streaming",
  isPiecewise: () => true,
  constants: ({ name }) => constantsIn(name),
  mapPipelines: noPipelines,
  placement: () => ({ at: "everyColumn" }),
  prune: (step, demand) => passingOn(step, demand, variablesIn(step.name)),
  describe: ({ name }, print) => ({ operator: "graphs", detail: print(name) }),
};
