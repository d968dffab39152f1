import type { Pipeline, Step } from "@tartan/engine/plan";
import { type Estimate, groupCount, ONE } from "../cost/estimate.ts";
import { read } from "../logical/logical.ts";
import { common, NONE, unite, type Variables, without } from "../sets.ts";

/** A pipeline under construction, and what is known of the solutions that leave it. */
export interface Flow {
  readonly steps: Pipeline;
  readonly certain: Variables;
  readonly possible: Variables;
  /**
   * Inside EXISTS, the variables of the solution under test, which count as constants. Each maps to the variable that
   * keeps its value: itself, or a copy when it may be unbound and so be bound by the pattern.
   */
  readonly outer: ReadonlyMap<string, string>;
  /** The variables that patterns may have bound since then. Scope decides who may see these. */
  readonly inner: Variables;
  /** The variables that are certain to be a subject or an object in the default graph. */
  readonly nodes: Variables;
  /** Each run has exactly one solution here, so a step that needs all of its input at once may follow. */
  readonly isSingle: boolean;
  readonly estimate: Estimate;
  /** A LIMIT ahead will stop the pipeline after this many solutions. */
  readonly limit?: number;
}

export const START: Flow = {
  steps: [],
  certain: NONE,
  possible: NONE,
  outer: new Map(),
  inner: NONE,
  nodes: NONE,
  isSingle: true,
  estimate: ONE,
};

export interface Effect {
  readonly certain?: Iterable<string>;
  /** Besides those in `certain`. */
  readonly possible?: Iterable<string>;
  readonly nodes?: Iterable<string>;
  readonly estimate?: Estimate;
}

export function append(flow: Flow, step: Step, effect: Effect = {}): Flow {
  const estimate = effect.estimate ?? flow.estimate;
  const bound = unite(effect.certain ?? NONE, effect.possible ?? NONE);
  return {
    steps: [...flow.steps, { ...step, estimate: Math.round(estimate.solutions) }],
    certain: unite(flow.certain, effect.certain ?? NONE),
    possible: unite(flow.possible, bound),
    outer: flow.outer,
    inner: unite(
      flow.inner,
      [...bound].filter((variable) => flow.outer.get(variable) !== variable),
    ),
    nodes: unite(flow.nodes, effect.nodes ?? NONE),
    isSingle: false,
    estimate,
  };
}

/** Only these variables are left. */
export function restrict(flow: Flow, variables: Variables): Flow {
  return {
    ...flow,
    certain: common(flow.certain, variables),
    possible: common(flow.possible, variables),
    inner: common(flow.inner, variables),
    nodes: common(flow.nodes, variables),
    outer: new Map([...flow.outer].filter(([variable, holder]) => variables.has(variable) && variables.has(holder))),
    estimate: {
      ...flow.estimate,
      distinct: new Map([...flow.estimate.distinct].filter(([name]) => variables.has(name))),
    },
  };
}

export function appendDistinct(flow: Flow, variables: Variables, ordered: boolean): Flow {
  const estimate = { ...flow.estimate, solutions: groupCount(flow.estimate, variables) };
  return restrict(append(flow, { type: "distinct", variables: [...variables], ordered }, { estimate }), variables);
}

/** The start of a pipeline that runs on these solutions, with the variables in `visible`, many at a time. */
export function bodyOf(flow: Flow, visible: Variables): Flow {
  const holders = [...visible].flatMap((variable) => flow.outer.get(variable) ?? []);
  return { ...restrict(flow, unite(visible, holders)), steps: [], isSingle: false };
}

/** Whether nothing runs before this point, and nothing is bound. */
export function isStart(flow: Flow): boolean {
  return flow.isSingle && flow.possible.size === 0;
}

/** The variables that a body may bind and the flow does not have for certain. */
export function boundBy(body: Flow, flow: Flow): string[] {
  return [...without(body.possible, flow.certain)];
}

export function copyStep(from: string, to: string): Step {
  return { type: "extend", variable: to, expression: read(from), checks: false };
}

/** The start of a pipeline that runs on one solution at a time, and sees only what EXISTS put in. */
export function substituted(flow: Flow, visible: Variables): Flow {
  const outer = new Map([...flow.outer].filter(([variable]) => visible.has(variable)));
  const copied = [...outer].filter(([variable, holder]) => variable !== holder);
  return {
    steps: copied.map(([variable, holder]) => copyStep(holder, variable)),
    certain: without(outer.keys(), new Set(copied.map(([variable]) => variable))),
    possible: unite(outer.keys(), outer.values()),
    outer,
    inner: NONE,
    nodes: NONE,
    isSingle: true,
    estimate: { ...ONE, distinct: new Map([...outer.keys()].map((variable) => [variable, 1])) },
  };
}
