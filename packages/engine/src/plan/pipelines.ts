import type { Operand, Pipeline, Step } from "./plan.ts";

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

/** The positions of the constants that a pipeline names, at any depth. */
export function constantsOf(pipeline: Pipeline): number[] {
  return pipeline.flatMap((step) => [...ownConstants(step), ...pipelinesOf(step).flatMap(constantsOf)]);
}

function ownConstants(step: Step): number[] {
  const among = (...operands: (Operand | undefined)[]): number[] =>
    operands.flatMap((operand) => (operand && "constant" in operand ? [operand.constant] : []));
  switch (step.type) {
    case "match":
      return among(step.subject, step.predicate, step.object, step.graph);
    case "star":
      return step.arms.flatMap(({ predicate, other }) => [predicate, ...among(other)]);
    case "graphs":
      return among(step.name);
    case "closure":
      return among(step.origin, step.target);
    case "service":
      return among(step.endpoint);
    case "values":
      return step.solutions.flat().filter((constant) => constant >= 0);
    default:
      return [];
  }
}
