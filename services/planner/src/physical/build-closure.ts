import type { ClosureStep } from "@tartan/engine/plan";
import { type PatternTerm, variable } from "@tartan/sparql/algebra";
import { scaled } from "../cost/estimate.ts";
import { type Closure, call, descendants, expressionOf, type Logical, read } from "../logical/logical.ts";
import { isNullable, possible, variablesAmong } from "../logical/variables.ts";
import { unite } from "../sets.ts";
import { buildGraphs } from "./build-access.ts";
import type { Builder } from "./builder.ts";
import { append, appendDistinct, copyStep, type Flow, isStart, START } from "./flow.ts";

/** A closure seen from the end that it is walked from. */
interface Walk {
  readonly origin: PatternTerm;
  readonly target: PatternTerm;
  readonly from: string;
  readonly to: string;
}

export function buildClosure(builder: Builder, closure: Closure, start: Flow): Flow {
  const walk = chooseDirection(closure, start);
  const [graph] = variablesAmong(closure.graph);
  let flow = start;
  if (!isFixed(walk.origin, flow)) flow = bindOrigin(builder, closure, walk, flow);
  // A path of length zero reads no quad, so nothing else would check the graph.
  else if (closure.graph && graph !== undefined) flow = buildGraphs(builder, closure.graph, flow);
  // Only a path of length zero from a constant can end at a term that is no node.
  const endsAtNodes = !closure.graph && (!isNullable(closure) || !isFixed(walk.origin, start));
  const nodes = endsAtNodes ? variablesAmong(closure.subject, closure.object) : [];
  const effect = { certain: possible(closure), nodes, estimate: builder.joined(start, closure) };
  if (!closure.repeats) return { ...zeroOrOne(builder, closure, walk, flow), estimate: effect.estimate };
  const everyEdge = hasInnerClosure(closure) ? undefined : builder.build(closure.edge, START);
  const step: ClosureStep = {
    type: "closure",
    origin: builder.constants.operand(walk.origin),
    target: builder.constants.operand(walk.target),
    graph,
    reflexive: closure.reflexive,
    from: walk.from,
    to: walk.to,
    step: builder.build(closure.edge, givenTerms([walk.from, ...variablesAmong(closure.graph)], START)).steps,
    allEdges: everyEdge && { pipeline: everyEdge.steps, estimate: Math.round(everyEdge.estimate.solutions) },
  };
  return append(flow, step, effect);
}

/** Such an edge is planned only once, since nesting would multiply the plan. It may also have length zero. */
function hasInnerClosure({ edge }: Closure): boolean {
  return [...descendants(edge)].some(({ type }) => type === "closure");
}

/** A flow in which these variables count as constants, as each node does when the standard follows a path from it. */
function givenTerms(variables: readonly string[], flow: Flow): Flow {
  const distinct = new Map(variables.map((name) => [name, flow.estimate.solutions]));
  const outer = new Map(variables.map((name) => [name, name]));
  const bound = new Set(variables);
  return {
    ...START,
    certain: bound,
    possible: bound,
    outer,
    isSingle: false,
    estimate: { ...flow.estimate, distinct },
  };
}

/** Whether the term is a constant, or stands for one inside EXISTS. */
function isFixed(term: PatternTerm, flow: Flow): boolean {
  return term.kind !== "variable" || flow.outer.get(term.value) === term.value;
}

function chooseDirection({ subject, object, from, to }: Closure, flow: Flow): Walk {
  const merit = (end: PatternTerm): number => {
    if (end.kind !== "variable") return 3;
    return isFixed(end, flow) ? 2 : Number(flow.certain.has(end.value));
  };
  if (merit(object) > merit(subject)) return { origin: object, target: subject, from: to, to: from };
  return { origin: subject, target: object, from, to };
}

/** Between two variables, a path starts only at a node of the graph, even when it has length zero. */
function bindOrigin(builder: Builder, closure: Closure, { origin, from }: Walk, flow: Flow): Flow {
  const { graph, edge } = closure;
  const variables = variablesAmong(origin, graph);
  const isBound = [...variables].every((name) => flow.certain.has(name));
  const onceEach = (find: (body: Flow) => Flow): Flow =>
    isStart(flow)
      ? appendDistinct(find(flow), variables, false)
      : builder.applyDistinct(flow, variables, variables, find);
  if (!isNullable(closure) && isBound) return flow;
  if (!isNullable(closure) && !hasInnerClosure(closure)) {
    return onceEach((body) => {
      const seeded = body.possible.has(origin.value)
        ? append(body, copyStep(origin.value, from), { possible: [from] })
        : body;
      return append(builder.build(edge, seeded), copyStep(from, origin.value), { certain: [origin.value] });
    });
  }
  const [predicate, other] = ["predicate", "other"].map((hint) => variable(builder.names.fresh(hint)));
  const isNode: Logical = {
    type: "union",
    inputs: [
      { type: "quad", subject: origin, predicate, object: other, graph },
      { type: "quad", subject: other, predicate, object: origin, graph },
    ],
  };
  const findNodes = (body: Flow): Flow => builder.build(isNode, body);
  if (!isBound) return onceEach(findNodes);
  if (!graph && flow.nodes.has(origin.value)) return flow;
  return builder.apply("semi", flow, variables, findNodes);
}

function zeroOrOne(builder: Builder, closure: Closure, { origin, target, from, to }: Walk, flow: Flow): Flow {
  const graph = variablesAmong(closure.graph);
  const reached = builder.applyDistinct(flow, unite(variablesAmong(origin), graph), [to], (body) => {
    const start = append(body, { type: "extend", variable: from, expression: expressionOf(origin), checks: false });
    const moved = builder.build(closure.edge, givenTerms([from, ...graph], body));
    const step = { type: "union", branches: [[copyStep(from, to)], moved.steps] } as const;
    return append(start, step, { certain: [to], estimate: scaled(body.estimate, 2) });
  });
  if (target.kind !== "variable") {
    return append(reached, { type: "filter", condition: call("sameterm", read(to), expressionOf(target)) });
  }
  const checks = reached.possible.has(target.value);
  return append(
    reached,
    { type: "extend", variable: target.value, expression: read(to), checks },
    { certain: [target.value] },
  );
}
