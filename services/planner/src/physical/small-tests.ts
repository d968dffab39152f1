import type { Estimator } from "../cost/estimate.ts";
import type { Formula, Logical, LogicalOf } from "../logical/logical.ts";
import { certain, possible } from "../logical/variables.ts";
import { common, isWithin } from "../sets.ts";

/** Starting from a pattern costs about this many times as much, for each of its solutions, as testing one does. */
const LEAD = 20;

/**
 * For a join that starts from nothing. An EXISTS of plain patterns is a join with their distinct solutions, so one that
 * has far fewer than any input can lead, in place of being asked about every solution.
 */
export function withSmallTestsAsInputs(node: LogicalOf<"join">, estimator: Estimator): LogicalOf<"join"> {
  const asInput = ({ expression, tests }: Formula): Logical | undefined => {
    if (tests.length !== 1 || expression.type !== "variable" || !isPlain(tests[0].pattern)) return undefined;
    const [{ pattern }] = tests;
    const shared = common(possible(pattern), possible(node));
    const isBound = node.inputs.some((input) => isWithin(shared, certain(input)));
    const size = estimator.of(pattern).solutions * LEAD;
    const leads = shared.size > 0 && isBound && node.inputs.every((input) => size < estimator.of(input).solutions);
    return leads ? { type: "distinct", input: pattern, variables: [...shared] } : undefined;
  };
  const inputs = node.conditions.map(asInput);
  if (!inputs.some(Boolean)) return node;
  return {
    type: "join",
    inputs: [...inputs.filter((input) => input !== undefined), ...node.inputs],
    conditions: node.conditions.filter((_, at) => !inputs[at]),
  };
}

function isPlain(pattern: Logical): boolean {
  if (pattern.type === "join") return pattern.conditions.length === 0 && pattern.inputs.every(isPlain);
  return pattern.type === "quad";
}
