import type { ValuesStep } from "../plan.ts";
import type { StepKind } from "./kind.ts";
import { noPipelines, passingOn, printVariables } from "./parts.ts";

export const values: StepKind<ValuesStep> = {
  intake: "streaming",
  isPiecewise: () => false,
  constants: ({ solutions }) => solutions.flat().filter((constant) => constant >= 0),
  mapPipelines: noPipelines,
  placement: () => ({ at: "onePlace" }),
  prune: (step, demand) => passingOn(step, demand, step.variables),
  describe: ({ variables }) => ({ operator: "values", detail: printVariables(variables) }),
};
