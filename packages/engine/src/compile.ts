import type { Stream } from "./batch/batch.ts";
import type { Compile, Execution, Operator } from "./execution.ts";
import { apply, lonePattern } from "./operators/apply.ts";
import { closure } from "./operators/closure.ts";
import { distinct } from "./operators/distinct.ts";
import { extend } from "./operators/extend.ts";
import { filter } from "./operators/filter.ts";
import { group } from "./operators/group.ts";
import { hashJoin } from "./operators/hash-join.ts";
import { sliceSolutions } from "./operators/slice.ts";
import { sort } from "./operators/sort.ts";
import { union } from "./operators/union.ts";
import { values } from "./operators/values.ts";
import { windows } from "./operators/windows.ts";
import type { ApplyStep, FragmentStep, ServiceStep, Step } from "./plan/plan.ts";

/** The steps that only a data node can run. */
export type ColumnStep = Extract<Step, { type: "match" | "star" | "census" | "graphs" | "locate" | "copy" }>;

/** The operators that depend on the process and the thread. */
export interface Site {
  readonly column?: (step: ColumnStep, compile: Compile, around?: ApplyStep) => Operator;
  readonly fragment?: (step: FragmentStep, compile: Compile) => Operator;
  readonly service?: (step: ServiceStep) => Operator;
}

/** Deeper chains of generators are cut by a turn of the microtask queue, or a long pipeline would exhaust the stack. */
const LONGEST_CHAIN = 200;

async function* onFreshStack(input: Stream): Stream {
  await undefined;
  for await (const batch of input) yield batch;
}

export function compiler(execution: Execution, site: Site): Compile {
  const { profile } = execution;
  const compile: Compile = (pipeline) => {
    const operators = pipeline.flatMap((step, at) => {
      const operator = operatorFor(step, execution, compile, site);
      const measured = profile ? profile.measure(step.id, operator) : operator;
      return at % LONGEST_CHAIN === LONGEST_CHAIN - 1 ? [onFreshStack, measured] : [measured];
    });
    return (input) => operators.reduce((stream, operator) => operator(stream), input);
  };
  return compile;
}

function operatorFor(step: Step, execution: Execution, compile: Compile, site: Site): Operator {
  switch (step.type) {
    case "values":
      return values(step, execution);
    case "filter":
      return filter(step, execution);
    case "extend":
      return extend(step, execution);
    case "union":
      return union(step, execution, compile);
    case "apply": {
      const pattern = lonePattern(step);
      return (pattern && site.column?.(pattern, compile, step)) ?? apply(step, execution, compile);
    }
    case "hashJoin":
      return hashJoin(step, execution, compile);
    case "closure":
      return closure(step, execution, compile);
    case "group":
      return group(step, execution);
    case "distinct":
      return distinct(step, execution);
    case "sort":
      return sort(step, execution);
    case "windows":
      return windows(step, execution, compile);
    case "slice":
      return sliceSolutions(step);
    case "match":
    case "star":
    case "census":
    case "graphs":
    case "locate":
    case "copy":
      return site.column?.(step, compile) ?? misplaced(step);
    case "fragment":
      return site.fragment?.(step, compile) ?? misplaced(step);
    case "service":
      return site.service?.(step) ?? misplaced(step);
  }
}

function misplaced({ type }: Step): never {
  throw new Error(`The plan puts a ${type} step where it cannot run.`);
}
