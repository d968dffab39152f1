import { expressionVariables } from "@tartan/sparql/traverse";
import type { Logical, LogicalOf } from "../logical/logical.ts";
import { possible } from "../logical/variables.ts";

/** A BIND that ORDER BY does not read moves above it and above LIMIT, and is computed only for what is left. */
export function deferExtends(node: Logical): Logical {
  if (node.type !== "slice" && node.type !== "orderBy") return node;
  const deferred: LogicalOf<"extend">[] = [];
  const staying: LogicalOf<"extend">[] = [];
  const needed = new Set(node.type === "orderBy" ? node.keys.map(({ variable }) => variable) : []);
  let below = node.input;
  // One that may find its variable bound also filters, and EXISTS may reorder.
  while (below.type === "extend" && below.formula.tests.length === 0 && !possible(below.input).has(below.variable)) {
    if (needed.has(below.variable)) {
      for (const name of expressionVariables(below.formula.expression)) needed.add(name);
      if (below.blankScope !== undefined) needed.add(below.blankScope);
      staying.push(below);
    } else if (staying.some(({ variable }) => readsBefore(below, variable))) break;
    else deferred.push(below);
    below = below.input;
  }
  return deferred.length === 0 ? node : stack(deferred, { ...node, input: stack(staying, below) });
}

/** Whether a BIND reads a variable that a later one binds, and so must go on finding it unbound. */
function readsBefore(node: Logical, variable: string): boolean {
  return node.type === "extend" && expressionVariables(node.formula.expression).includes(variable);
}

function stack(topFirst: readonly LogicalOf<"extend">[], base: Logical): Logical {
  return topFirst.reduceRight<Logical>((input, each) => ({ ...each, input }), base);
}
