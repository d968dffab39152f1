import type { CopyStep } from "../plan.ts";
import type { StepKind } from "./kind.ts";
import { alreadyPlaced, noConstants, noPipelines, passingOn } from "./parts.ts";

export const copy: StepKind<CopyStep> = {
  intake: "streaming",
  isPiecewise: () => false,
  constants: noConstants,
  mapPipelines: noPipelines,
  placement: alreadyPlaced,
  prune(step, demand) {
    demand.copyNeeds[step.copy] = demand.live;
    return passingOn(step, demand, []);
  },
  describe: (step) => ({ operator: "copy", detail: `${step.copy + 1}` }),
};
