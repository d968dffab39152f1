import type { Expression, Pattern } from "../algebra.ts";
import { FUNCTIONS } from "../functions/function-table.ts";
import { childExpressions, childPatterns, patternExpressions } from "../traverse.ts";

/** Whether equal solutions give equal results throughout one run of a query. NOW does, but not across runs. */
export function isDeterministic(expression: Expression): boolean {
  if (expression.type === "exists") return isDeterministicPattern(expression.pattern);
  if (expression.type === "call" && FUNCTIONS.get(expression.name)?.isVolatile) return false;
  return childExpressions(expression).every(isDeterministic);
}

function isDeterministicPattern(pattern: Pattern): boolean {
  return patternExpressions(pattern).every(isDeterministic) && childPatterns(pattern).every(isDeterministicPattern);
}
