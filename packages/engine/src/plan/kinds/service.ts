import type { ServiceStep } from "../plan.ts";
import type { StepKind } from "./kind.ts";
import { constantsIn, noPipelines, passingOn, variablesIn } from "./parts.ts";

export const service: StepKind<ServiceStep> = {
  intake: "streaming",
  isPiecewise: () => false,
  constants: ({ endpoint }) => constantsIn(endpoint),
  mapPipelines: noPipelines,
  placement: () => ({ at: "coordinator" }),
  prune: (step, demand) =>
    passingOn(step, demand, [...step.variables.map(({ local }) => local), ...variablesIn(step.endpoint)]),
  describe: ({ endpoint }, print) => ({ operator: "service", detail: print(endpoint) }),
};
