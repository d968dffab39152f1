import type { FragmentStep, Operand, Route, Stage } from "../plan.ts";
import type { StepKind } from "./kind.ts";
import { alreadyPlaced, noConstants, printVariables, variablesIn } from "./parts.ts";

export const fragment: StepKind<FragmentStep> = {
  intake: "streaming",
  isPiecewise: () => false,
  constants: noConstants,
  mapPipelines: (step, change) => ({
    ...step,
    copies: step.copies.map((copy) => change(copy)),
    stages: step.stages.map((stage) => ({ ...stage, steps: change(stage.steps) })),
  }),
  placement: alreadyPlaced,
  prune(step, demand) {
    const copyNeeds: Iterable<string>[] = [];
    const stages: Stage[] = [];
    let live = new Set([...demand.live, ...(step.mergedBy ?? [])]);
    for (const stage of step.stages.toReversed()) {
      const { route } = stage;
      const ignoresRepeats = demand.ignoresRepeats && stage === step.stages.at(-1);
      const { steps, reads } = demand.inner(stage.steps, live, { copyNeeds, ignoresRepeats });
      live = new Set([...reads, ...route.masks, ...variablesIn(route.subject)]);
      stages.unshift({ ...stage, reads: live.size > reads.size ? [...reads] : undefined, steps });
    }
    const copies = step.copies.map((copy, at) => demand.inner(copy, copyNeeds[at]).steps);
    return { step: { ...step, stages, copies }, reads: live };
  },
  describe: ({ copies, stages, mergedBy }, print) => ({
    operator: "fragment",
    detail: mergedBy ? `merged by ${printVariables(mergedBy)}` : "",
    pipelines: [
      ...copies.map((copy, at) => [`copy ${at + 1}, to every column`, copy] as const),
      ...stages.map(({ route, steps }, at) => [`stage ${at + 1}, on ${printRoute(route, print)}`, steps] as const),
    ],
  }),
};

function printRoute({ subject, constants, masks }: Route, print: (operand: Operand) => string): string {
  const parts = [
    ...(subject ? [`the column of ${print(subject)}`] : []),
    ...constants.map(({ constant, position }) => `the columns with ${print({ constant })} as ${position}`),
    ...(masks.length > 0 ? [`the columns in ${printVariables(masks)}`] : []),
  ];
  return parts.join(" and ") || "every column";
}
