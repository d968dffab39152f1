import type { SortStep } from "../plan.ts";
import type { StepKind } from "./kind.ts";
import { noConstants, noPipelines, passingOn } from "./parts.ts";

export const sort: StepKind<SortStep> = {
  intake: "whole",
  constants: noConstants,
  mapPipelines: noPipelines,
  placement: (step) => ({ at: "onePlace", split: step.limit === undefined ? undefined : { share: step, merge: step } }),
  prune: (step, demand) =>
    passingOn(
      step,
      demand,
      step.keys.map(({ variable }) => variable),
    ),
  describe: ({ keys, limit }) => ({
    operator: limit === undefined ? "sort" : `top ${limit}`,
    detail: keys.map(({ variable, descending }) => (descending ? `desc(?${variable})` : `?${variable}`)).join(" "),
  }),
};
