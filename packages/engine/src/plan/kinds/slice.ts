import type { SliceStep } from "../plan.ts";
import type { StepKind } from "./kind.ts";
import { noConstants, noPipelines, passingOn } from "./parts.ts";

export const slice: StepKind<SliceStep> = {
  intake: "partial",
  isPiecewise: () => false,
  constants: noConstants,
  mapPipelines: noPipelines,
  placement(step) {
    if (step.limit === undefined) return { at: "onePlace" };
    return { at: "onePlace", split: { share: { ...step, offset: 0, limit: step.offset + step.limit }, merge: step } };
  },
  prune: (step, demand) => passingOn(step, demand, []),
  describe: ({ offset, limit }) => ({
    operator: "slice",
    detail: `offset ${offset}${limit === undefined ? "" : ` limit ${limit}`}`,
  }),
};
