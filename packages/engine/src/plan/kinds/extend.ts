import { expressionVariables } from "@tartan/sparql/traverse";
import type { ExtendStep } from "../plan.ts";
import { makesBlankNode, printExpression } from "./expressions.ts";
import type { StepKind } from "./kind.ts";
import { noConstants, noPipelines, passingOn } from "./parts.ts";

export const extend: StepKind<ExtendStep> = {
  intake: "streaming",
  isPiecewise: () => true,
  constants: noConstants,
  mapPipelines: noPipelines,
  // What is transient before it has a place is so because it is written out, which only the coordinator does.
  placement: ({ transient, expression }) => ({
    at: transient || makesBlankNode(expression) ? "coordinator" : "anywhere",
  }),
  prune(step, demand) {
    const { variable, expression, checks, blankScope } = step;
    const own = [variable, ...expressionVariables(expression), ...(blankScope ? [blankScope] : [])];
    if (checks) return passingOn(step, demand, own);
    if (!demand.live.has(variable)) return undefined;
    const fitted = demand.lasting.has(variable) ? step : { ...step, transient: true };
    return { ...passingOn(fitted, demand, own), lasting: demand.lasting };
  },
  describe: ({ variable, expression }) => ({
    operator: "bind",
    detail: `?${variable} = ${printExpression(expression)}`,
  }),
};
