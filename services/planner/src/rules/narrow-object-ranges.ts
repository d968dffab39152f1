import { type IdRange, intersectRanges, rangesAround } from "@tartan/engine/plan";
import type { Expression } from "@tartan/sparql/algebra";
import type { Logical } from "../logical/logical.ts";

const SIDES: Record<string, "below" | "above" | "at" | undefined> = {
  "<": "below",
  "<=": "below",
  ">": "above",
  ">=": "above",
  "=": "at",
};
const MIRRORED = { below: "above", above: "below", at: "at" } as const;

/** A comparison with a number or a date tells the quads that bind its variable which ids are worth reading. */
export function narrowObjectRanges(node: Logical): Logical {
  if (node.type !== "join" || node.conditions.length === 0) return node;
  const inputs = node.inputs.map((input) => {
    if (input.type !== "quad" || input.object.kind !== "variable") return input;
    const { value } = input.object;
    const bounds = node.conditions.map(({ expression }) => rangesOf(value, expression));
    const known = bounds.filter((ranges) => ranges !== undefined);
    return known.length === 0 ? input : { ...input, objectRanges: known.reduce(intersectRanges) };
  });
  return { ...node, inputs };
}

export function rangesOf(variable: string, expression: Expression): readonly IdRange[] | undefined {
  const side = expression.type === "call" ? SIDES[expression.name] : undefined;
  if (expression.type !== "call" || !side) return undefined;
  const [left, right] = expression.args;
  const isVariable = (arg: Expression): boolean => arg.type === "variable" && arg.name === variable;
  if (isVariable(left) && right.type === "constant") return rangesAround(right.term, side);
  if (isVariable(right) && left.type === "constant") return rangesAround(left.term, MIRRORED[side]);
  return undefined;
}
