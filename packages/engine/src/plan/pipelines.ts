import type { Pipeline, Step } from "./plan.ts";

/** A copy of the step with each pipeline directly inside it replaced. */
export function mapPipelines(step: Step, change: (pipeline: Pipeline) => Pipeline): Step {
  switch (step.type) {
    case "union":
      return { ...step, branches: step.branches.map((branch) => change(branch)) };
    case "apply":
      return { ...step, body: change(step.body) };
    case "hashJoin":
      return { ...step, build: change(step.build) };
    case "closure":
      return {
        ...step,
        step: change(step.step),
        allEdges: step.allEdges && { ...step.allEdges, pipeline: change(step.allEdges.pipeline) },
      };
    case "fragment":
      return {
        ...step,
        copies: step.copies.map((copy) => change(copy)),
        stages: step.stages.map((stage) => ({ ...stage, steps: change(stage.steps) })),
      };
    default:
      return step;
  }
}

export function pipelinesOf(step: Step): Pipeline[] {
  const pipelines: Pipeline[] = [];
  mapPipelines(step, (pipeline) => {
    pipelines.push(pipeline);
    return pipeline;
  });
  return pipelines;
}

/** Whether any step, at any depth, passes the test. */
export function someStep(pipeline: Pipeline, test: (step: Step) => boolean): boolean {
  return pipeline.some((step) => test(step) || pipelinesOf(step).some((inner) => someStep(inner, test)));
}
