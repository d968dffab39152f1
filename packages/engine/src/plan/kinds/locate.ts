import type { LocateStep } from "../plan.ts";
import type { StepKind } from "./kind.ts";
import { alreadyPlaced, noConstants, noPipelines, passingOn } from "./parts.ts";

export const locate: StepKind<LocateStep> = {
  intake: "streaming",
  isPiecewise: () => true,
  constants: noConstants,
  mapPipelines: noPipelines,
  placement: alreadyPlaced,
  prune: (step, demand) => passingOn(step, demand, [step.variable, step.mask]),
  describe: ({ mask, variable, position }) => ({
    operator: "locate",
    detail: `?${mask} = the columns with ?${variable} as ${position}`,
  }),
};
