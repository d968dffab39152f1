import type { CensusStep } from "../plan.ts";
import type { StepKind } from "./kind.ts";
import { passingOn } from "./parts.ts";

export const census: StepKind<CensusStep> = {
  intake: "streaming",
  isPiecewise: () => false,
  constants: ({ predicate }) => (predicate === undefined ? [] : [predicate]),
  mapPipelines: (step, change) => ({ ...step, body: change(step.body) }),
  placement: () => ({ at: "everyColumn" }),
  prune: (step, demand) => passingOn(step, demand, []),
  describe: ({ of, body }) => ({ operator: "census", detail: `of ${of}`, pipelines: [["in place of", body]] }),
};
