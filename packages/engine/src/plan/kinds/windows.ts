import type { WindowsStep } from "../plan.ts";
import type { StepKind } from "./kind.ts";
import { noConstants, printVariables } from "./parts.ts";

export const windows: StepKind<WindowsStep> = {
  intake: "streaming",
  isPiecewise: () => false,
  constants: noConstants,
  mapPipelines: (step, change) => ({ ...step, body: change(step.body) }),
  placement: () => ({ at: "onePlace" }),
  prune(step, demand) {
    const body = demand.inner(step.body, demand.live).steps;
    return { step: { ...step, body }, reads: step.keys };
  },
  describe: ({ keys, body }) => ({
    operator: "windows",
    detail: printVariables(keys),
    pipelines: [["for each window", body]],
  }),
};
