import { joinEstimates } from "../cost/estimate.ts";
import { extend, join, type Logical, type LogicalOf } from "../logical/logical.ts";
import { cannotFail, certain, mentioned, possible, readBy } from "../logical/variables.ts";
import { buildOrder } from "../paging/build-order.ts";
import { common, NONE, uniteAll } from "../sets.ts";
import { buildGraphs, buildQuad } from "./build-access.ts";
import { buildClosure } from "./build-closure.ts";
import { buildJoin } from "./build-join.ts";
import { buildModifier } from "./build-modifier.ts";
import type { Builder } from "./builder.ts";
import { append, type Flow } from "./flow.ts";

export function buildInLine(builder: Builder, node: Logical, flow: Flow): Flow {
  switch (node.type) {
    case "quad":
      return buildQuad(builder, node, flow, "subject");
    case "graphs":
      return buildGraphs(builder, node.name, flow);
    case "closure":
      return buildClosure(builder, node, flow);
    case "join":
      return buildJoin(builder, node, flow);
    case "values":
    case "service":
      return buildSource(builder, node, flow);
    case "union":
      return buildUnion(builder, node.inputs, flow);
    case "unfold": {
      const branches = node.lists.map((list) =>
        list.reduce((input, each, at) => extend(input, node.variables[at], each), join([])),
      );
      // The lists read the input's variables, so they are built in line whatever their hazards.
      return buildUnion(builder, branches, { ...builder.build(node.input, flow), inner: NONE });
    }
    case "leftJoin": {
      const visible = uniteAll([mentioned(node.right), ...node.conditions.map(readBy)]);
      return builder.apply("left", builder.build(node.input, flow), visible, (body) =>
        node.conditions.reduce((each, condition) => builder.filter(condition, each), builder.build(node.right, body)),
      );
    }
    case "minus":
      return buildMinus(builder, node, builder.build(node.input, flow));
    case "extend":
      return buildExtend(builder, node, builder.build(node.input, flow));
    case "orderBy":
      return buildOrder(builder, node, flow);
    case "group":
    case "distinct":
    case "slice":
    case "eachGraph":
      return buildModifier(builder, node, flow);
  }
}

function buildSource(builder: Builder, node: LogicalOf<"values" | "service">, flow: Flow): Flow {
  const effect = { certain: certain(node), possible: possible(node), estimate: builder.joined(flow, node) };
  if (node.type === "service")
    return append(flow, { ...node, endpoint: builder.constants.operand(node.endpoint) }, effect);
  const solutions = node.solutions.map((terms) =>
    terms.map((term) => (term ? builder.constants.positionOf(term) : -1)),
  );
  return append(flow, { ...node, solutions }, effect);
}

function buildUnion(builder: Builder, inputs: readonly Logical[], flow: Flow): Flow {
  const branches = inputs.map((input) => builder.build(input, { ...flow, steps: [] }));
  const anywhere = uniteAll(branches.map((branch) => branch.possible));
  const everywhere = branches.reduce((all, branch) => common(all, branch.certain), anywhere);
  const solutions = branches.reduce((sum, { estimate }) => sum + estimate.solutions, 0);
  const estimate = joinEstimates(flow.estimate, builder.estimator.of({ type: "union", inputs }), solutions);
  const step = { type: "union", branches: branches.map(({ steps }) => steps) } as const;
  const added = uniteAll(inputs.map(possible));
  return append(flow, step, { certain: common(added, everywhere), possible: added, estimate });
}

function buildMinus(builder: Builder, { input, right, graph }: LogicalOf<"minus">, flow: Flow): Flow {
  const overlap = [...common(possible(input), possible(right))].filter((variable) => variable !== graph);
  if (overlap.length === 0) return flow;
  const alwaysOverlaps = overlap.some((variable) => certain(input).has(variable) && certain(right).has(variable));
  return builder.apply("anti", flow, mentioned(right), (body) =>
    alwaysOverlaps ? builder.build(right, body) : builder.apart(right, body, { overlap }),
  );
}

function buildExtend(builder: Builder, { variable, formula, blankScope }: LogicalOf<"extend">, flow: Flow): Flow {
  const checks = flow.possible.has(variable);
  const step = { type: "extend", variable, expression: formula.expression, checks, blankScope } as const;
  const { solutions, distinct } = flow.estimate;
  return append(builder.marked(formula, flow), step, {
    certain: cannotFail(formula, flow.certain) ? [variable] : [],
    possible: [variable],
    estimate: { solutions, distinct: new Map([[variable, solutions], ...distinct]) },
  });
}
