import type { Expression } from "@tartan/sparql/algebra";
import { FALSE_ID, Tag, TRUE_ID, tagOf } from "@tartan/storage/ids";
import { UNBOUND, type Vector, vectorAt } from "../batch/batch.ts";
import type { Execution } from "../execution.ts";
import { compareInlined } from "../terms/values.ts";

import { decideByInstants } from "./date-time-kernels.ts";
import { type ConstantIds, type IdKernel, idKernel, OPEN } from "./id-kernels.ts";
import { textKernel } from "./text-kernels.ts";
import { ERROR, FALSE, TRUE, type TruthKernel, UNDECIDED } from "./truth.ts";

/** For each comparison, its truth when the left side is less, equal and greater. */
const ORDERINGS = new Map([
  ["<", [TRUE, FALSE, FALSE]],
  ["<=", [TRUE, TRUE, FALSE]],
  [">", [FALSE, FALSE, TRUE]],
  [">=", [FALSE, TRUE, TRUE]],
]);

const KINDS = new Map<string, (tag: number) => boolean>([
  ["isiri", (tag) => tag === Tag.iri],
  ["isblank", (tag) => tag === Tag.blankNode],
  ["isliteral", (tag) => tag > Tag.blankNode],
]);

/** Longer lists are quicker through the evaluator, which looks at each distinct id once. */
const LONGEST_LIST = 16;

/** Decides a condition from ids and dictionary bytes, as far as that goes. */
export function truthKernel(
  expression: Expression,
  execution: Execution,
  constants: ConstantIds,
): TruthKernel | undefined {
  const ids = (each: Expression): IdKernel | undefined => idKernel(each, execution, constants);
  const truth = (each: Expression): TruthKernel | undefined => truthKernel(each, execution, constants);
  if (expression.type !== "call")
    return unary(ids(expression), (id) => (id === TRUE_ID ? TRUE : id === FALSE_ID ? FALSE : UNDECIDED));
  const { name, args } = expression;
  const call = (other: string, ...operands: Expression[]): Expression => ({
    type: "call",
    name: other,
    args: operands,
  });
  if (args.length > LONGEST_LIST) return undefined;
  switch (name) {
    case "!":
      return negation(truth(args[0]));
    case "&&":
    case "||":
      return connective(args.map(truth), name === "||" ? TRUE : FALSE);
    case "!=":
      return negation(truth(call("=", ...args)));
    case "notin":
      return negation(truth(call("in", ...args)));
    case "in":
      return connective(
        args.slice(1).map((member) => truth(call("=", args[0], member))),
        TRUE,
      );
    case "bound":
      return args[0].type === "variable" ? isBound(execution.slot(args[0].name)) : undefined;
    case "sameterm":
      return binary(ids(args[0]), ids(args[1]), (left, right) => (left === right ? TRUE : FALSE));
    case "=":
      return textKernel(expression, execution) ?? binary(ids(args[0]), ids(args[1]), equality);
  }
  const isKind = KINDS.get(name);
  if (isKind)
    return unary(ids(args[0]), (id) => (tagOf(id) === Tag.queryLocal ? UNDECIDED : Number(isKind(tagOf(id)))));
  const outcomes = ORDERINGS.get(name);
  if (!outcomes) return textKernel(expression, execution);
  const [left, right] = args.map(ids);
  return left && right && ordering(left, right, outcomes, execution);
}

function ordering(left: IdKernel, right: IdKernel, outcomes: readonly number[], { terms }: Execution): TruthKernel {
  const [less, equal, greater] = outcomes;
  const decide = (a: number, b: number): number => {
    const order = compareInlined(a, b);
    return order < 0 ? less : order > 0 ? greater : order === 0 ? equal : UNDECIDED;
  };
  return async (batch) => {
    const [a, b] = [await left(batch), await right(batch)];
    return decideByInstants(decideEach(a, b, decide), a, b, outcomes, terms);
  };
}

/** IRIs, blank nodes and plain strings are equal only to themselves. */
function equality(left: number, right: number): number {
  const leftTag = tagOf(left);
  const rightTag = tagOf(right);
  if (leftTag <= Tag.blankNode || rightTag <= Tag.blankNode || (leftTag === Tag.string && rightTag === Tag.string)) {
    return left === right ? TRUE : FALSE;
  }
  const order = compareInlined(left, right);
  return Number.isNaN(order) ? UNDECIDED : Number(order === 0);
}

function isBound(slot: number): TruthKernel {
  return (batch) => {
    const ids = vectorAt(batch, slot);
    const truths = new Uint8Array(batch.length);
    for (let at = 0; at < truths.length; at++) truths[at] = ids[at] === UNBOUND ? FALSE : TRUE;
    return truths;
  };
}

function unary(operand: IdKernel | undefined, decide: (id: number) => number): TruthKernel | undefined {
  if (!operand) return undefined;
  return async (batch) => {
    const ids = await operand(batch);
    return decideEach(ids, ids, decide);
  };
}

function binary(
  left: IdKernel | undefined,
  right: IdKernel | undefined,
  decide: (left: number, right: number) => number,
): TruthKernel | undefined {
  return (
    left && right && (async (batch): Promise<Uint8Array> => decideEach(await left(batch), await right(batch), decide))
  );
}

function decideEach(left: Vector, right: Vector, decide: (left: number, right: number) => number): Uint8Array {
  const truths = new Uint8Array(left.length);
  for (let at = 0; at < truths.length; at++) {
    const a = left[at];
    const b = right[at];
    truths[at] = a > UNBOUND && b > UNBOUND ? decide(a, b) : a === OPEN || b === OPEN ? UNDECIDED : ERROR;
  }
  return truths;
}

function negation(operand: TruthKernel | undefined): TruthKernel | undefined {
  return (
    operand &&
    (async (batch): Promise<Uint8Array> => (await operand(batch)).map((truth) => (truth < ERROR ? 1 - truth : truth)))
  );
}

/** One operand with the `decisive` value settles it, even if the others have no kernel. */
function connective(operands: readonly (TruthKernel | undefined)[], decisive: number): TruthKernel | undefined {
  const kernels = operands.filter((operand) => operand !== undefined);
  if (kernels.length === 0) return undefined;
  return async (batch) => {
    const truths = new Uint8Array(batch.length).fill(kernels.length < operands.length ? UNDECIDED : 1 - decisive);
    for (const kernel of kernels) {
      const next = await kernel(batch);
      for (let at = 0; at < truths.length; at++) {
        truths[at] = truths[at] === decisive || next[at] === decisive ? decisive : Math.max(truths[at], next[at]);
      }
    }
    return truths;
  };
}
