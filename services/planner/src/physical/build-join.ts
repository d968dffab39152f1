import { isDeterministic } from "@tartan/sparql/expression";
import { candidateSets } from "../cost/candidate-sets.ts";
import { accept, CostModel, emptyPrefix, type Move, type Prefix } from "../cost/cost-model.ts";
import { CostOrder } from "../cost/cost-order.ts";
import { dofOrder } from "../cost/dof-order.ts";
import { type Formula, join, type LogicalOf } from "../logical/logical.ts";
import { certain, possible, readBy } from "../logical/variables.ts";
import { common, isWithin, uniteAll, type Variables } from "../sets.ts";
import { buildQuad, buildStar } from "./build-access.ts";
import type { Builder } from "./builder.ts";
import { type Flow, isStart } from "./flow.ts";
import { withSmallTestsAsInputs } from "./small-tests.ts";

/** Adds a join's inputs in the chosen order, and each condition as soon as its variables are settled. */
export function buildJoin(builder: Builder, written: LogicalOf<"join">, start: Flow): Flow {
  const { estimator, options } = builder;
  const node = isStart(start) && options.ordering === "cost" ? withSmallTestsAsInputs(written, estimator) : written;
  const order = chooseOrder(builder, node, start);
  const prunes = !options.disabled.has("candidates") && !order.slice(-1).some((whole) => stopsEarly(start, whole));
  const needs = (condition: Formula): Variables | undefined =>
    condition.tests.length === 0 && isDeterministic(condition.expression)
      ? common(readBy(condition), possible(node))
      : undefined;
  const waiting = new Map(
    node.conditions.toSorted((a, b) => a.tests.length - b.tests.length).map((each) => [each, needs(each)]),
  );
  const filtered = uniteAll([...waiting.values()].filter((variables): variables is Variables => variables?.size === 1));
  const settled = new Set<string>();
  let flow = start;
  order.forEach(({ last, estimate }, at) => {
    const inputs = last?.move.inputs ?? [];
    const keys = uniteAll(order[at + 1]?.last?.move.inputs.map(possible) ?? []);
    if (last) flow = expecting(buildMove(builder, last.move, flow, order[at], [filtered, keys]), last.found);
    for (const variable of uniteAll(inputs.map(certain))) settled.add(variable);
    for (const [condition, variables] of waiting) {
      if (!variables || !isWithin(variables, settled)) continue;
      flow = builder.filter(condition, flow, inputs);
      waiting.delete(condition);
    }
    const sets = prunes ? candidateSets(order, at, estimator, options.layout) : [];
    // A variable that the estimate knows may still be unbound, and a join would then bind it.
    for (const set of sets)
      if (isWithin(possible(set), flow.certain)) flow = builder.apart(set, flow, { prunes: true });
    flow = { ...flow, estimate };
  });
  return [...waiting.keys()].reduce((each, condition) => builder.filter(condition, each), flow);
}

function chooseOrder({ estimator, options }: Builder, { inputs, conditions }: LogicalOf<"join">, flow: Flow): Prefix[] {
  if (inputs.length === 0) return [];
  const model = new CostModel(inputs, conditions, estimator, options);
  const start = emptyPrefix(flow.estimate);
  const byCost = (mayHash: boolean): Prefix => new CostOrder(model, inputs, mayHash).best(start, isStart(flow));
  let whole =
    options.ordering === "dof"
      ? dofOrder(inputs, flow.certain).reduce((prefix, input) => accept(model.add(prefix, input)), start)
      : byCost(!options.disabled.has("copy"));
  // A build side is paid for in full, however early the query stops.
  if (options.ordering === "cost" && stopsEarly(flow, whole)) whole = byCost(false);
  const order: Prefix[] = [];
  for (let prefix = whole; prefix.last; prefix = prefix.last.before) order.unshift(prefix);
  if (options.ordering === "cost" && isStart(flow) && !stopsEarly(flow, whole)) {
    const moves = order.flatMap(({ last }) =>
      last ? { inputs: last.move.inputs, fanOut: last.found / last.before.estimate.solutions } : [],
    );
    estimator.feedback.orders.push({ moves, cost: whole.cost });
  }
  return order;
}

/** The order knows more of a move's result than its steps do by themselves. */
function expecting(flow: Flow, solutions: number): Flow {
  const last = flow.steps.at(-1);
  return last
    ? { ...flow, steps: flow.steps.with(-1, { ...last, estimate: Math.max(1, Math.round(solutions)) }) }
    : flow;
}

function stopsEarly({ limit }: Flow, whole: Prefix): boolean {
  return limit !== undefined && limit * 10 < whole.estimate.solutions;
}

/**
 * `wanted` holds the variables that a scan is best ordered by, the better first. A filter then reads the dictionary in
 * order and sees each value once, and the next join becomes a merge join.
 */
function buildMove(builder: Builder, move: Move, flow: Flow, { estimate }: Prefix, wanted: readonly Variables[]): Flow {
  if (move.method === "star") return buildStar(builder, move, flow, estimate);
  if (move.method === "hash") return builder.apart(join(move.inputs), flow);
  const [input] = move.inputs;
  if (input.type !== "quad") return builder.build(input, flow);
  const keys = wanted.find((each) => each.has(input.object.value) !== each.has(input.subject.value));
  const byObject = keys?.has(input.object.value);
  return buildQuad(builder, input, flow, byObject ? "object" : "subject");
}
