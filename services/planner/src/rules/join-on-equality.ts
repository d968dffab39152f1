import type { Term } from "@tartan/rdf";
import { XSD_STRING } from "@tartan/rdf";
import type { Expression } from "@tartan/sparql/algebra";
import { type Formula, join, type Logical } from "../logical/logical.ts";
import { certain } from "../logical/variables.ts";

/**
 * A condition that names a variable's possible values, like `?x = <a>` or `?x IN ("a", "b")`, becomes a table of them
 * that the join can start from. It holds for the terms that are equal only to themselves: IRIs and plain strings.
 */
export function joinOnEquality(node: Logical): Logical {
  if (node.type !== "join") return node;
  const tables: Logical[] = [];
  const conditions = node.conditions.filter((condition: Formula) => {
    const choices = choicesIn(condition.expression);
    const variable = choices?.[0]?.variable;
    if (variable === undefined || !choices?.every((choice) => choice.variable === variable)) return true;
    if (!node.inputs.some((input) => input.type === "quad" && certain(input).has(variable))) return true;
    const terms = new Map(choices.map(({ term }) => [`${term.kind} ${term.value}`, term]));
    tables.push({ type: "values", variables: [variable], solutions: [...terms.values()].map((term) => [term]) });
    return false;
  });
  return tables.length === 0 ? node : join([...node.inputs, ...tables], conditions);
}

interface Choice {
  readonly variable: string;
  readonly term: Term;
}

function choicesIn(expression: Expression): Choice[] | undefined {
  if (expression.type !== "call") return undefined;
  const { name, args } = expression;
  const [first, ...rest] = args;
  let choices: (Choice | undefined)[] = [undefined];
  if (name === "||") choices = args.flatMap((arg) => choicesIn(arg) ?? [undefined]);
  if (name === "in") choices = rest.map((arg) => choice(first, arg));
  if (name === "=" || name === "sameterm") choices = [choice(first, rest[0]) ?? choice(rest[0], first)];
  return choices.every((each) => each !== undefined) ? choices : undefined;
}

function choice(left: Expression, right: Expression): Choice | undefined {
  if (left.type !== "variable" || right.type !== "constant") return undefined;
  const { term } = right;
  return term.kind !== "literal" || term.datatype === XSD_STRING ? { variable: left.name, term } : undefined;
}
