import { isDeterministic } from "@tartan/sparql/expression";
import { expressionVariables } from "@tartan/sparql/traverse";
import type { FilterStep } from "../plan.ts";
import { makesBlankNode, printExpression } from "./expressions.ts";
import type { StepKind } from "./kind.ts";
import { noConstants, noPipelines, passingOn } from "./parts.ts";

export const filter: StepKind<FilterStep> = {
  intake: "streaming",
  isPiecewise: () => true,
  constants: noConstants,
  mapPipelines: noPipelines,
  placement: ({ condition }) => ({ at: makesBlankNode(condition) ? "coordinator" : "anywhere" }),
  prune: (step, demand) => ({
    ...passingOn(step, demand, expressionVariables(step.condition)),
    lasting: demand.lasting,
    ignoresRepeats: demand.ignoresRepeats && isDeterministic(step.condition),
  }),
  describe: ({ condition }) => ({ operator: "filter", detail: printExpression(condition) }),
};
