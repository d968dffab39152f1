import type { Pipeline, Plan, Step } from "@tartan/engine/plan";
import { Estimator } from "./cost/estimate.ts";
import type { Feedback } from "./cost/feedback.ts";
import type { Statistics } from "./cost/statistics.ts";
import type { Names } from "./logical/logical.ts";
import type { LogicalQuery } from "./logical/query-forms.ts";
import type { PlanOptions } from "./options.ts";
import { orderPages } from "./paging/order-pages.ts";
import { buildInLine } from "./physical/build-in-line.ts";
import { Builder } from "./physical/builder.ts";
import type { Constants } from "./physical/constants.ts";
import { distribute } from "./physical/distribute.ts";
import { START } from "./physical/flow.ts";
import { Pruner } from "./physical/prune.ts";

export interface Planning {
  readonly query: LogicalQuery;
  readonly names: Names;
  readonly constants: Constants;
  readonly statistics: Statistics;
  readonly options: PlanOptions;
  readonly baseIri?: string;
  /** The outputs are written as text, so those that are computed last need no lasting ids. */
  readonly isWrittenOut: boolean;
}

/** From a rewritten logical plan to steps: order and methods, then places, then the variables that each step keeps. */
export function planQuery(
  { query, names, constants, statistics, options, baseIri, isWrittenOut }: Planning,
  feedback?: Feedback,
): Plan {
  const builder = new Builder(names, constants, new Estimator(statistics, feedback), options, buildInLine);
  const local = builder.build(orderPages(query, options.dataset), START).steps;
  const placed = distribute(isWrittenOut ? withTransientTail(local) : local, options, names);
  const pruner = new Pruner();
  const { steps } = pruner.pipeline(placed, query.outputs);
  const { form, outputs } = query;
  return { form, outputs, steps, variables: [...pruner.variables], dataset: options.dataset, baseIri };
}

const ONLY_READING: ReadonlySet<Step["type"]> = new Set(["filter", "sort", "slice"]);

/** What is computed last needs no lasting id, and a GROUP_CONCAT that is only read after that needs no look-up. */
function withTransientTail(steps: Pipeline): Pipeline {
  const onlyBinds = (step: Step): boolean => step.type === "extend" && !step.checks;
  const tail = steps.findLastIndex((step) => !onlyBinds(step)) + 1;
  const last = steps.findLastIndex((step) => !onlyBinds(step) && !ONLY_READING.has(step.type));
  return steps.map((step, at) => {
    if (at !== last || step.type !== "group")
      return at >= tail && step.type === "extend" ? { ...step, transient: true } : step;
    return { ...step, aggregates: step.aggregates.map((each) => ({ ...each, isOnlyRead: true })) };
  });
}
