import { kindOf } from "./kinds/index.ts";
import type { Pipeline, Step } from "./plan.ts";

/** A copy of the step with each pipeline directly inside it replaced. */
export function mapPipelines(step: Step, change: (pipeline: Pipeline) => Pipeline): Step {
  return kindOf(step).mapPipelines(step, change);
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

/** The positions of the constants that a pipeline names, at any depth. */
export function constantsOf(pipeline: Pipeline): number[] {
  return pipeline.flatMap((step) => [...kindOf(step).constants(step), ...pipelinesOf(step).flatMap(constantsOf)]);
}

/** Whether running it takes calls to the columns. */
export function startsFragments(pipeline: Pipeline): boolean {
  return someStep(pipeline, ({ type }) => type === "fragment");
}
