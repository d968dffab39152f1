import type { Term } from "@tartan/rdf";
import { TartanError } from "@tartan/runtime/errors";
import type { Expression } from "@tartan/sparql/algebra";
import { compileExpression, type Environment, isDeterministic, PAUSED } from "@tartan/sparql/expression";

const ASSOCIATIVE = new Set(["&&", "||", "coalesce", "concat"]);
/** Longer lists are quicker through the evaluator, which looks at each distinct id once. */
const LONGEST_LIST = 16;

/** The same in fewer forms: calls on constants are made, negated forms spelled out, and lists turned into pairs. */
export function simplified(expression: Expression, environment: Environment): Expression {
  if (expression.type !== "call" || expression.args.length > LONGEST_LIST) return expression;
  const { name } = expression;
  const args = expression.args.map((arg) => simplified(arg, environment));
  const isConstant = args.every(({ type }) => type === "constant") && isDeterministic(expression);
  const term = isConstant ? quickValueOf(call(name, ...args), environment) : undefined;
  if (term) return { type: "constant", term };
  if (name === "!=") return call("!", call("=", ...args));
  if ((name === "in" || name === "notin") && args.length > 1) {
    const isMember = inPairs(
      "||",
      args.slice(1).map((member) => call("=", args[0], member)),
    );
    return name === "in" ? isMember : call("!", isMember);
  }
  return ASSOCIATIVE.has(name) && args.length > 2 ? inPairs(name, args) : call(name, ...args);
}

function call(name: string, ...args: Expression[]): Expression {
  return { type: "call", name, args };
}

function inPairs(name: string, args: readonly Expression[]): Expression {
  if (args.length === 1) return args[0];
  const half = args.length >> 1;
  return call(name, inPairs(name, args.slice(0, half)), inPairs(name, args.slice(half)));
}

/** What takes long, or fails the query, is left for the solutions that really come to it. */
function quickValueOf(expression: Expression, environment: Environment): Term | undefined {
  try {
    return compileExpression(expression, Number, environment, () => true)([]);
  } catch (caught) {
    if (caught === PAUSED || caught instanceof TartanError) return undefined;
    throw caught;
  }
}
