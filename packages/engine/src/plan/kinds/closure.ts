import type { ClosureStep, Pipeline } from "../plan.ts";
import type { StepKind } from "./kind.ts";
import { constantsIn, passingOn, variablesIn } from "./parts.ts";

export const closure: StepKind<ClosureStep> = {
  intake: "streaming",
  isPiecewise: () => true,
  constants: ({ origin, target }) => constantsIn(origin, target),
  mapPipelines: mapEdges,
  placement: () => ({ at: "onePlace" }),
  prune(step, demand) {
    const graph = step.graph ? [step.graph] : [];
    const { ignoresRepeats } = demand;
    const ends = [step.from, step.to, ...graph];
    const fitted = mapEdges(step, (edges) => demand.inner(edges, ends, { ignoresRepeats: true }).steps);
    const read = [...variablesIn(step.origin, step.target), ...graph];
    return { ...passingOn({ ...fitted, ...(ignoresRepeats && { ignoresRepeats }) }, demand, read), ignoresRepeats };
  },
  describe: ({ origin, target, reflexive, step }, print) => ({
    operator: "path",
    detail: `${print(origin)} ${reflexive ? "*" : "+"} ${print(target)}`,
    pipelines: [["edge", step]],
  }),
};

function mapEdges(closure: ClosureStep, change: (pipeline: Pipeline) => Pipeline): ClosureStep {
  const { step, allEdges } = closure;
  return { ...closure, step: change(step), allEdges: allEdges && { ...allEdges, pipeline: change(allEdges.pipeline) } };
}
