import { termText } from "@tartan/rdf";
import type { Expression } from "@tartan/sparql/algebra";

const INFIX = new Set(["&&", "||", "=", "!=", "<", "<=", ">", ">=", "+", "-", "*", "/"]);

/** Only the coordinator numbers new blank nodes. */
export function makesBlankNode(expression: Expression): boolean {
  return expression.type === "call" && (expression.name === "bnode" || expression.args.some(makesBlankNode));
}

export function printExpression(expression: Expression): string {
  if (expression.type === "variable") return `?${expression.name}`;
  if (expression.type === "constant") return termText(expression.term);
  if (expression.type === "exists") return "exists";
  const args = expression.args.map(printExpression);
  return INFIX.has(expression.name)
    ? `(${args.join(` ${expression.name} `)})`
    : `${expression.name}(${args.join(", ")})`;
}
