import type { ApplyStep } from "../plan.ts";
import type { StepKind } from "./kind.ts";
import { noConstants, passingOn, printVariables } from "./parts.ts";

const NAMES = { inner: "apply", left: "optional", semi: "exists", anti: "not exists", mark: "test exists" };

export const apply: StepKind<ApplyStep> = {
  intake: "streaming",
  isPiecewise: () => true,
  constants: noConstants,
  mapPipelines: (step, change) => ({ ...step, body: change(step.body) }),
  placement: ({ pass, tag }) => (tag === undefined ? { at: "onePlace" } : { at: "pipelines", sees: pass, tag }),
  prune(step, demand) {
    const binds = step.binds.filter((variable) => demand.live.has(variable));
    const ignoresRepeats = demand.ignoresRepeats || (step.kind !== "inner" && step.kind !== "left");
    const body = demand.inner(step.body, [...binds, ...step.shared, ...(step.tag ? [step.tag] : [])], {
      ignoresRepeats,
    });
    const pass = step.pass.filter((variable) => body.reads.has(variable));
    const fitted = { ...step, body: body.steps, pass, binds };
    return { ...passingOn(fitted, demand, [...pass, ...step.shared]), declares: step.mark ? [step.mark] : [] };
  },
  describe: ({ kind, pass, tag, body }) => ({
    operator: NAMES[kind],
    detail: printVariables(pass),
    pipelines: [[tag ? "for each batch" : "for each solution", body]],
  }),
};
