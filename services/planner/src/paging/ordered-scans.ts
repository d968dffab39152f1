import type { PlanDataset } from "@tartan/engine/plan";
import type { Logical, Quad } from "../logical/logical.ts";
import { variablesAmong } from "../logical/variables.ts";

/** A pattern that every solution matches, and the variables by whose ids an index gives its matches. */
export interface OrderedScan {
  readonly quad: Quad;
  readonly order: readonly string[];
}

/** In the order of the query's text. */
export function orderedScans(node: Logical, dataset: PlanDataset): OrderedScan[] {
  return requiredQuads(node).flatMap((quad) =>
    indexOrders(quad, dataset)
      .map((terms) => ({ quad, order: [...variablesAmong(...terms)] }))
      .filter(({ order }) => order.length > 0),
  );
}

/** The pattern of a node that only filters its matches, one at a time and so without changing their order. */
export function loneQuad(node: Logical): Quad | undefined {
  if (node.type === "quad") return node;
  const onlyFilters =
    node.type === "join" && node.inputs.length === 1 && node.conditions.every(({ tests }) => tests.length === 0);
  return onlyFilters && node.inputs[0].type === "quad" ? node.inputs[0] : undefined;
}

/** The longest start of `order` whose every variable passes the test. */
export function prefixOf(order: readonly string[], test: (variable: string, at: number) => boolean): readonly string[] {
  const end = order.findIndex((variable, at) => !test(variable, at));
  return end < 0 ? order : order.slice(0, end);
}

function requiredQuads(node: Logical): Quad[] {
  if (node.type === "quad") return [node];
  if (node.type === "join") return node.inputs.flatMap(requiredQuads);
  return node.type === "leftJoin" || node.type === "minus" || node.type === "extend" ? requiredQuads(node.input) : [];
}

/** Only those that read no more than the pattern's own quads. */
function indexOrders(
  { subject, predicate, object, graph, objectRanges }: Quad,
  dataset: PlanDataset,
): Quad["graph"][][] {
  const isInOneGraph = graph
    ? graph.kind !== "variable"
    : typeof dataset.default !== "string" && dataset.default.length === 1;
  const bySubject = [predicate, subject, object, graph];
  const byObject = [predicate, object, subject, graph];
  if (subject.kind !== "variable" || object.kind !== "variable") return [bySubject];
  if (predicate.kind === "variable") return [graph || isInOneGraph ? [graph, subject, predicate, object] : bySubject];
  if (isInOneGraph) return [bySubject];
  return objectRanges ? [byObject] : [bySubject, byObject];
}
