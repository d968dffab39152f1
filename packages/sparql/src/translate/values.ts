import type { Pattern } from "../algebra.ts";
import type { ValuesNode } from "../syntax/tree.ts";
import type { Context } from "./context.ts";

export function translateValues({ variables, solutions }: ValuesNode, context: Context): Pattern {
  const names = new Set<string>();
  for (const node of variables) names.add(context.target(node, names));
  return {
    type: "values",
    variables: [...names],
    solutions: solutions.map((cells) => cells.map((cell) => cell ?? null)),
  };
}
