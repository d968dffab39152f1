import type { Aggregate, GroupStep } from "../plan.ts";
import type { StepKind } from "./kind.ts";
import { noConstants, noPipelines, printVariables } from "./parts.ts";

export const group: StepKind<GroupStep> = {
  intake: "whole",
  isPiecewise: () => false,
  constants: noConstants,
  mapPipelines: noPipelines,
  placement: (step) => ({
    at: "onePlace",
    keys: step.keys,
    split: step.aggregates.every(canSplit)
      ? { share: step, merge: { ...step, aggregates: step.aggregates.map(mergeOf) } }
      : undefined,
    answersEmptyInput: step.keys.length === 0,
  }),
  prune(step, { live }) {
    const aggregates = step.aggregates.filter(({ variable }) => live.has(variable));
    const readBy = (some: readonly Aggregate[]): string[] => [...step.keys, ...some.flatMap(({ over }) => over)];
    return { step: { ...step, aggregates }, reads: readBy(aggregates), lasting: readBy(aggregates.filter(holdsIds)) };
  },
  describe: ({ keys, aggregates }) => ({
    operator: "group",
    detail: [printVariables(keys), ...aggregates.map(printAggregate)].join(" ").trim(),
  }),
};

function canSplit({ name, distinct }: Aggregate): boolean {
  return !distinct && name !== "group_concat";
}

function mergeOf({ variable, name }: Aggregate): Aggregate {
  return { variable, name: name === "count" ? "sum" : name, over: [variable], star: false, distinct: false };
}

function holdsIds({ name, distinct }: Aggregate): boolean {
  return distinct || name === "sample";
}

function printAggregate({ variable, name, distinct, star, over, asText }: Aggregate): string {
  const operand = asText ? `str(${printVariables(over)})` : printVariables(over);
  return `(?${variable} = ${name}(${distinct ? "distinct " : ""}${star ? "*" : operand}))`;
}
