import type { HashJoinStep } from "../plan.ts";
import type { StepKind } from "./kind.ts";
import { noConstants, passingOn, printVariables } from "./parts.ts";

export const hashJoin: StepKind<HashJoinStep> = {
  intake: "streaming",
  isPiecewise: ({ volatile }) => !volatile,
  constants: noConstants,
  mapPipelines: (step, change) => ({ ...step, build: change(step.build) }),
  placement({ build, prunes = false, volatile }) {
    // A data node would build it again for each run of its fragment.
    if (volatile) return { at: "coordinator" };
    return build.every(({ type }) => type === "values")
      ? { at: "anywhere" }
      : { at: "copy", source: build, alwaysPays: prunes };
  },
  prune(step, demand) {
    const build = demand.inner(step.build, [...demand.live, ...step.shared]).steps;
    return passingOn({ ...step, build }, demand, [...step.shared, ...(step.volatile?.pass ?? [])]);
  },
  describe: ({ prunes, shared, build }) => ({
    operator: prunes ? "candidates" : "hash join",
    detail: printVariables(shared),
    pipelines: [["build", build]],
  }),
};
