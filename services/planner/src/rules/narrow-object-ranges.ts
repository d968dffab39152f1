import { type IdRange, intersectRanges, rangesAround, type ValueSpan, valuesAround } from "@tartan/engine/plan";
import { type Term, XSD_STRING } from "@tartan/rdf";
import type { Expression } from "@tartan/sparql/algebra";
import type { Logical } from "../logical/logical.ts";

type Side = "below" | "above" | "at";

const SIDES: Record<string, Side | undefined> = {
  "<": "below",
  "<=": "below",
  ">": "above",
  ">=": "above",
  "=": "at",
};
const MIRRORED = { below: "above", above: "below", at: "at" } as const;

/** A comparison with a number, a date or a text tells the quads that bind its variable which ids are worth reading. */
export function narrowObjectRanges(node: Logical): Logical {
  if (node.type !== "join" || node.conditions.length === 0) return node;
  const expressions = node.conditions.map(({ expression }) => expression);
  const inputs = node.inputs.map((input) => {
    if (input.type !== "quad" || input.object.kind !== "variable") return input;
    const { value } = input.object;
    const bounds = expressions.flatMap((expression) => boundOn(value, expression) ?? []);
    const ranges = bounds.map(({ term, side }) => rangesAround(term, side)).filter((each) => each !== undefined);
    const spans = bounds.flatMap(({ term, side }) => valuesAround(term, side) ?? []);
    const [objectString] = expressions.flatMap((expression) => textOf(value, expression) ?? []);
    return {
      ...input,
      ...(ranges.length > 0 && { objectRanges: ranges.reduce(intersectRanges) }),
      ...(spans.length > 0 && { objectValues: spans.reduce(intersectSpans) }),
      ...(objectString && { objectString }),
    };
  });
  return { ...node, inputs };
}

export function rangesOf(variable: string, expression: Expression): readonly IdRange[] | undefined {
  const bound = boundOn(variable, expression);
  return bound && rangesAround(bound.term, bound.side);
}

function boundOn(variable: string, expression: Expression): { term: Term; side: Side } | undefined {
  const side = expression.type === "call" ? SIDES[expression.name] : undefined;
  if (expression.type !== "call" || !side) return undefined;
  const [left, right] = expression.args;
  if (isVariable(left, variable) && right.type === "constant") return { term: right.term, side };
  return isVariable(right, variable) && left.type === "constant"
    ? { term: left.term, side: MIRRORED[side] }
    : undefined;
}

/**
 * The plain string that STR of the variable must equal. It is always one that the query has written: the plan cache
 * would take any other for a constant that it may replace.
 */
function textOf(variable: string, expression: Expression): Term | undefined {
  if (expression.type !== "call" || expression.name !== "=") return undefined;
  const bare = expression.args.map((arg) => (arg.type === "call" && arg.name === "str" ? arg.args[0] : arg));
  const other = bare[1 - bare.findIndex((arg) => isVariable(arg, variable))] as Expression | undefined;
  const term = other?.type === "constant" ? other.term : undefined;
  return term?.kind === "literal" && term.datatype === XSD_STRING ? term : undefined;
}

function isVariable(expression: Expression, name: string): boolean {
  return expression.type === "variable" && expression.name === name;
}

function intersectSpans(left: ValueSpan, right: ValueSpan): ValueSpan {
  const tighter = (pick: typeof Math.min, a?: number, b?: number): number | undefined =>
    a === undefined || b === undefined ? (a ?? b) : pick(a, b);
  return { low: tighter(Math.max, left.low, right.low), high: tighter(Math.min, left.high, right.high) };
}
