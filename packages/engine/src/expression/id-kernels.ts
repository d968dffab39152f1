import type { Term } from "@tartan/rdf";
import type { Expression } from "@tartan/sparql/algebra";
import { integerId, Tag, tagOf, wholeValueOf } from "@tartan/storage/ids";
import { type Batch, filledVector, newVector, UNBOUND, type Vector, vectorAt } from "../batch/batch.ts";
import type { Execution } from "../execution.ts";
import { isTransient } from "../terms/values.ts";
import { DATE_PARTS, dateParts } from "./date-time-kernels.ts";

/** In place of an id: the ids alone do not tell, so the terms must be decoded. */
export const OPEN = -1;

/** Computes a value for every solution without decoding a term. An error is UNBOUND. */
export type IdKernel = (batch: Batch) => Vector | Promise<Vector>;

/** The ids of an expression's constants. */
export type ConstantIds = ReadonlyMap<Term, number>;

const subtract = (left: number, right: number): number => left - right;

const ARITHMETIC: Record<string, ((left: number, right: number) => number) | undefined> = {
  "+": (left, right) => left + right,
  "-": subtract,
  "*": (left, right) => left * right,
};

/** The constants that the kernels could use. The arguments of other functions are not worth a lookup. */
export async function constantIds(root: Expression, { terms }: Execution): Promise<ConstantIds> {
  const constants: Term[] = [];
  const visit = (expression: Expression): void => {
    if (expression.type === "constant") constants.push(expression.term);
    if (expression.type === "call" && /^(\W+|in|notin|sameterm|coalesce|neg)$/.test(expression.name))
      expression.args.forEach(visit);
  };
  visit(root);
  const ids = await terms.encode(constants);
  return new Map(constants.map((term, at) => [term, ids[at]]));
}

export function idKernel(expression: Expression, execution: Execution, constants: ConstantIds): IdKernel | undefined {
  if (expression.type === "variable") {
    const slot = execution.slot(expression.name);
    return (batch) => {
      const ids = vectorAt(batch, slot);
      return execution.terms.hasTransient ? ids.map((id) => (isTransient(id) ? OPEN : id)) : ids;
    };
  }
  if (expression.type === "constant") {
    const id = constants.get(expression.term);
    return id === undefined ? undefined : (batch): Vector => filledVector(batch.length, id);
  }
  if (expression.type !== "call") return undefined;
  const { name } = expression;
  if (name === "bnode" && expression.args.length === 0) {
    return (batch) => newVector(batch.length).map(() => execution.terms.newBlankId());
  }
  const operate = Object.hasOwn(ARITHMETIC, name) ? ARITHMETIC[name] : undefined;
  const datePart = DATE_PARTS.get(name);
  if (!operate && !datePart && !["neg", "str", "coalesce"].includes(name)) return undefined;
  const args = expression.args.map((arg) => idKernel(arg, execution, constants));
  if (!args.every((arg) => arg !== undefined)) return undefined;
  if (operate) return async (batch) => onIntegers(await args[0](batch), await args[1](batch), operate);
  if (datePart) return async (batch) => dateParts(await args[0](batch), datePart, OPEN, execution.terms);
  if (name === "neg")
    return async (batch) => onIntegers(filledVector(batch.length, integerId(0)), await args[0](batch), subtract);
  if (name === "str") return async (batch) => plainStrings(await args[0](batch));
  return async (batch) => {
    let ids = newVector(batch.length);
    for (const arg of args) {
      const next = await arg(batch);
      ids = ids.map((id, at) => id || next[at]);
    }
    return ids;
  };
}

/** A plain string is its own STR. */
function plainStrings(ids: Vector): Vector {
  const strings = newVector(ids.length);
  for (let at = 0; at < ids.length; at++)
    strings[at] = ids[at] === UNBOUND || tagOf(ids[at]) === Tag.string ? ids[at] : OPEN;
  return strings;
}

/** A product too large to be exact is also too large to be inlined, and is left open. */
function onIntegers(left: Vector, right: Vector, operate: (left: number, right: number) => number): Vector {
  const ids = newVector(left.length);
  for (let at = 0; at < ids.length; at++) {
    const a = left[at];
    const b = right[at];
    if (tagOf(a) === Tag.integer && tagOf(b) === Tag.integer)
      ids[at] = integerId(operate(wholeValueOf(a), wholeValueOf(b))) || OPEN;
    else ids[at] = a === UNBOUND || b === UNBOUND ? UNBOUND : OPEN;
  }
  return ids;
}
