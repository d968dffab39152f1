import type { UnionStep } from "../plan.ts";
import type { StepKind } from "./kind.ts";
import { noConstants } from "./parts.ts";

export const union: StepKind<UnionStep> = {
  intake: "streaming",
  isPiecewise: () => true,
  constants: noConstants,
  mapPipelines: (step, change) => ({ ...step, branches: step.branches.map((branch) => change(branch)) }),
  placement: () => ({ at: "pipelines" }),
  prune(step, demand) {
    const branches = step.branches.map((branch) =>
      demand.inner(branch, demand.live, { ignoresRepeats: demand.ignoresRepeats }),
    );
    return {
      step: { ...step, branches: branches.map(({ steps }) => steps) },
      reads: branches.flatMap(({ reads }) => [...reads]),
    };
  },
  describe: ({ branches }) => ({
    operator: "union",
    detail: "",
    pipelines: branches.map((branch, at) => [`branch ${at + 1}`, branch]),
  }),
};
