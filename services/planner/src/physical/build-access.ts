import type { MatchStep } from "@tartan/engine/plan";
import type { PatternTerm } from "@tartan/sparql/algebra";
import type { Move } from "../cost/cost-model.ts";
import type { Estimate } from "../cost/estimate.ts";
import type { Quad } from "../logical/logical.ts";
import { possible, variablesAmong } from "../logical/variables.ts";
import { mergesGraphs, type PlanOptions } from "../options.ts";
import { common, isWithin, uniteAll } from "../sets.ts";
import type { Builder } from "./builder.ts";
import { append, type Flow, isStart } from "./flow.ts";

export function buildQuad(builder: Builder, quad: Quad, flow: Flow, order: MatchStep["order"]): Flow {
  const variables = possible(quad);
  const match = (input: Flow): Flow => appendMatch(builder, quad, input, { order });
  return mayRepeat(quad, builder.options) ? builder.applyDistinct(flow, variables, variables, match) : match(flow);
}

/** Starts a pipeline with a scan in an order that an index has. It leaves the repeats that `mayRepeat` tells of. */
export function buildSortedQuad(builder: Builder, quad: Quad, start: Flow, sortedBy: readonly string[]): Flow {
  return appendMatch(builder, quad, start, { order: "subject", sortedBy });
}

/** A column drops the repeats of a triple among its own graphs, but cannot see those on other columns. */
export function mayRepeat({ graph }: Quad, { dataset, layout }: PlanOptions): boolean {
  return !graph && mergesGraphs(dataset) && !layout.keepsSubjectsTogether;
}

function appendMatch(builder: Builder, quad: Quad, flow: Flow, order: Pick<MatchStep, "order" | "sortedBy">): Flow {
  const { constants } = builder;
  const variables = possible(quad);
  const step: MatchStep = {
    type: "match",
    subject: constants.operand(quad.subject),
    predicate: constants.operand(quad.predicate),
    object: constants.operand(quad.object),
    graph: quad.graph && constants.operand(quad.graph),
    given: [...common(variables, flow.possible)],
    ...order,
    objectRanges: quad.objectRanges,
    objectValues: quad.objectValues,
    objectString: quad.objectString && constants.operand(quad.objectString),
  };
  const nodes = quad.graph ? [] : variablesAmong(quad.subject, quad.object);
  return append(flow, step, { certain: variables, nodes, estimate: builder.joined(flow, quad) });
}

export function buildStar(builder: Builder, move: Move & { method: "star" }, flow: Flow, estimate: Estimate): Flow {
  const { constants } = builder;
  const { direction, node, inputs } = move;
  // An estimate may know a variable that some solutions leave unbound.
  if (!isStart(flow) && !flow.certain.has(node))
    return inputs.reduce((each, arm) => buildQuad(builder, arm, each, "subject"), flow);
  const variables = uniteAll(inputs.map(possible));
  const arms = inputs.flatMap(({ subject, predicate, object }) =>
    predicate.kind === "variable"
      ? []
      : {
          predicate: constants.positionOf(predicate),
          other: constants.operand(direction === "forward" ? object : subject),
        },
  );
  return append(
    flow,
    { type: "star", direction, node, arms, given: [...common(variables, flow.possible)] },
    { certain: variables, estimate },
  );
}

/** Binds a variable to the name of each graph, or checks a name. */
export function buildGraphs(builder: Builder, name: PatternTerm, flow: Flow): Flow {
  const variables = variablesAmong(name);
  const step = { type: "graphs", name: builder.constants.operand(name) } as const;
  const graphs = (input: Flow): Flow =>
    append(input, step, { certain: variables, estimate: builder.joined(input, { type: "graphs", name }) });
  if (builder.options.layout.columns === 1) return graphs(flow);
  if (isWithin(variables, flow.certain)) return builder.apply("semi", flow, variables, graphs);
  if (isStart(flow)) return append(graphs(flow), { type: "distinct", variables: [...variables], ordered: false });
  return builder.applyDistinct(flow, variables, variables, graphs);
}
