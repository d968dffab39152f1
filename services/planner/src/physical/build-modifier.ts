import { type Aggregate, someStep } from "@tartan/engine/plan";
import { variable } from "@tartan/sparql/algebra";
import { type Estimate, groupCount } from "../cost/estimate.ts";
import type { LogicalAggregate, LogicalOf } from "../logical/logical.ts";
import { certain, mentioned, possible } from "../logical/variables.ts";
import { isOrdered } from "../paging/sequences.ts";
import { common, unite, type Variables } from "../sets.ts";
import { buildGraphs } from "./build-access.ts";
import type { Builder } from "./builder.ts";
import { append, appendDistinct, type Flow, restrict, substituted } from "./flow.ts";

type Modifier = LogicalOf<"group" | "distinct" | "slice" | "eachGraph">;

/** The nodes that need all of their input at once. `start` has one solution, and binds only what EXISTS put in. */
export function buildModifier(builder: Builder, node: Modifier, start: Flow): Flow {
  if (node.type === "eachGraph") return eachGraph(builder, node, start);
  const flow = builder.build(node.input, { ...start, limit: limitBelow(builder, node, start) });
  const sized = (solutions: number): Estimate => ({ ...flow.estimate, solutions });
  switch (node.type) {
    case "distinct":
      return appendDistinct(flow, unite(node.variables, start.possible), isOrdered(node.input) && isSorted(flow));
    case "slice": {
      const { offset = 0, limit } = node;
      const estimate = sized(Math.min(flow.estimate.solutions, limit ?? Number.POSITIVE_INFINITY));
      return append(flow, { type: "slice", offset, limit }, { estimate });
    }
    case "group": {
      const keys = node.keys.length === 0 ? [] : [...unite(node.keys, start.possible)];
      const aggregates = node.aggregates.map((aggregate) => physicalAggregate(aggregate, flow.certain));
      const estimate = sized(groupCount(flow.estimate, keys));
      const results = aggregates.map((aggregate) => aggregate.variable);
      const grouped = append(
        restrict(flow, new Set(keys)),
        { type: "group", keys, aggregates },
        { possible: results, estimate },
      );
      if (keys.length > 0 || start.possible.size === 0) return grouped;
      // What EXISTS put in cannot be a key here, so it is joined back on.
      const [body, shared] = [grouped.steps.slice(start.steps.length), [...common(results, start.possible)]];
      const step = { type: "apply", kind: "inner", body, pass: [...start.possible], binds: results, shared } as const;
      return append(start, step, { possible: results, estimate });
    }
  }
}

function limitBelow({ estimator }: Builder, node: Modifier, { limit }: Flow): number | undefined {
  if (node.type === "slice") return node.limit === undefined ? undefined : (node.offset ?? 0) + node.limit;
  if (node.type !== "distinct" || limit === undefined) return undefined;
  return limit * Math.max(1, estimator.of(node.input).solutions / Math.max(1, estimator.of(node).solutions));
}

/** An optional order may have been given up. */
function isSorted({ steps }: Flow): boolean {
  return someStep(steps, (step) => step.type === "sort" || (step.type === "match" && step.sortedBy !== undefined));
}

/** Counting a variable that is always bound is counting solutions, which may not need to read it. */
function physicalAggregate({ name, ...aggregate }: LogicalAggregate, bound: Variables): Aggregate {
  if (name === "avg") throw new Error("AVG is rewritten before this point.");
  const countsAll = name === "count" && !aggregate.distinct && aggregate.over.every((each) => bound.has(each));
  return countsAll ? { ...aggregate, name, over: [], star: true } : { ...aggregate, name };
}

function eachGraph(builder: Builder, node: LogicalOf<"eachGraph">, start: Flow): Flow {
  const flow = buildGraphs(builder, variable(node.graph), start);
  const outer = new Map([...flow.outer, [node.graph, node.graph]]);
  const given = substituted({ ...flow, outer }, unite(mentioned(node.input), [node.graph]));
  const body = builder.build(node.input, given).steps;
  const binds = [...possible(node.input)];
  const shared = [...common(binds, flow.possible)];
  const step = { type: "apply", kind: "inner", body, pass: [...given.outer.values()], binds, shared } as const;
  return append(flow, step, { certain: certain(node), possible: binds, estimate: builder.estimator.of(node) });
}
