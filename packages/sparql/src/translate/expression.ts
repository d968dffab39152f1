import { booleanLiteral } from "@tartan/rdf/xsd";
import type { Expression } from "../algebra.ts";
import { KEYWORD_SYNONYMS } from "../functions/function-table.ts";
import type { AggregateNode, ExpressionNode, VariableNode } from "../syntax/tree.ts";
import type { Context } from "./context.ts";

/** Names the variables that hold, after grouping, what an expression refers to. */
export interface GroupScope {
  aggregate(node: AggregateNode): string;
  variable(node: VariableNode): string;
}

const SYNONYMS: Readonly<Record<string, string>> = { ...KEYWORD_SYNONYMS, uminus: "neg", uplus: "pos" };

export function translateExpression(node: ExpressionNode, context: Context, scope?: GroupScope): Expression {
  if ("kind" in node) {
    if (node.kind !== "variable") return { type: "constant", term: node };
    const term = context.parameter(node.value);
    return term ? { type: "constant", term } : { type: "variable", name: scope?.variable(node) ?? node.value };
  }
  if (node.type === "exists") {
    return { type: "exists", pattern: context.group(node.patterns), negated: node.negated };
  }
  if (node.type === "aggregate") {
    if (scope) return { type: "variable", name: scope.aggregate(node) };
    return context.fail(node.at, "an aggregate belongs in SELECT, HAVING or ORDER BY, and not in another aggregate");
  }
  const args = node.args.map((arg) => translateExpression(arg, context, scope));
  if (node.type === "functionCall") return { type: "call", name: node.function.value, args };
  const operator = node.operator.toLowerCase();
  if (operator === "&&" || operator === "||") return connect(operator, args);
  if (operator === "bound" && args[0].type === "constant") {
    return { type: "constant", term: booleanLiteral(true) };
  }
  return { type: "call", name: SYNONYMS[operator] ?? operator, args };
}

/** The flat conjunction or disjunction of one operand or more. */
export function connect(name: "&&" | "||", operands: readonly Expression[]): Expression {
  if (operands.length === 1) return operands[0];
  const args = operands.flatMap((operand) =>
    operand.type === "call" && operand.name === name ? operand.args : operand,
  );
  return { type: "call", name, args };
}
