import type { Expression, Pattern } from "../algebra.ts";
import { childExpressions, childPatterns, patternExpressions } from "../traverse.ts";

const FRESH_EACH_TIME = new Set(["rand", "uuid", "struuid", "bnode"]);

/** Whether equal solutions give equal results throughout one run of a query. NOW does, but not across runs. */
export function isDeterministic(expression: Expression): boolean {
  if (expression.type === "exists") return isDeterministicPattern(expression.pattern);
  if (expression.type === "call" && FRESH_EACH_TIME.has(expression.name)) return false;
  return childExpressions(expression).every(isDeterministic);
}

function isDeterministicPattern(pattern: Pattern): boolean {
  return patternExpressions(pattern).every(isDeterministic) && childPatterns(pattern).every(isDeterministicPattern);
}
