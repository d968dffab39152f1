import type { Pipeline, Plan } from "@tartan/engine/plan";
import { Estimator } from "./cost/estimate.ts";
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
export function planQuery({ query, names, constants, statistics, options, baseIri, isWrittenOut }: Planning): Plan {
  const builder = new Builder(names, constants, new Estimator(statistics), options, buildInLine);
  const local = builder.build(orderPages(query, options.dataset), START).steps;
  const placed = distribute(isWrittenOut ? withTransientTail(local) : local, options, names);
  const pruner = new Pruner();
  const { steps } = pruner.pipeline(placed, query.outputs);
  const { form, outputs } = query;
  return { form, outputs, steps, variables: [...pruner.variables], dataset: options.dataset, baseIri };
}

function withTransientTail(steps: Pipeline): Pipeline {
  const tail = steps.findLastIndex((step) => step.type !== "extend" || step.checks) + 1;
  return steps.map((step, at) => (at >= tail && step.type === "extend" ? { ...step, transient: true } : step));
}
