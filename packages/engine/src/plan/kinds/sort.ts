import type { SortKey, SortStep } from "../plan.ts";
import type { StepKind } from "./kind.ts";
import { noConstants, noPipelines, passingOn, printVariables } from "./parts.ts";

export const sort: StepKind<SortStep> = {
  intake: "whole",
  isPiecewise: () => false,
  constants: noConstants,
  mapPipelines: noPipelines,
  placement: (step) => ({
    at: "onePlace",
    keys: step.within,
    split: step.limit === undefined ? undefined : { share: step, merge: step },
  }),
  prune(step, demand) {
    const pruned = passingOn(step, demand, [...step.keys.map(({ variable }) => variable), ...step.ties]);
    // A top-k makes the keys of the few solutions that it holds last by itself.
    const isTopK = step.limit !== undefined && step.patience === undefined;
    return isTopK ? { ...pruned, lasting: [...demand.live, ...step.ties] } : pruned;
  },
  describe({ keys, ties, limit }) {
    const printed = keys.map(printKey);
    if (ties.length > 0) printed.push(`(ties by ${printVariables(ties)})`);
    return { operator: limit === undefined ? "sort" : `top ${limit}`, detail: printed.join(" ") };
  },
};

function printKey({ variable, descending, asText }: SortKey): string {
  const value = asText ? `str(?${variable})` : `?${variable}`;
  return descending ? `desc(${value})` : value;
}
