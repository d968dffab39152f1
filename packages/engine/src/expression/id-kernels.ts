import type { Term } from "@tartan/rdf";
import type { Expression } from "@tartan/sparql/algebra";
import { integerId, Tag, tagOf, wholeValueOf } from "@tartan/storage/ids";
import { type Batch, filledVector, newVector, UNBOUND, type Vector, vectorAt } from "../batch/batch.ts";
import type { Execution } from "../execution.ts";
import { isTransient, yearOf } from "../terms/values.ts";

/** In place of an id: the ids alone do not tell, so the terms must be decoded. */
export const OPEN = -1;

/** Computes a value for every solution without decoding a term. An error is UNBOUND. */
export type IdKernel = (batch: Batch) => Vector;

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
  if (!operate && !["neg", "year", "coalesce"].includes(name)) return undefined;
  const args = expression.args.map((arg) => idKernel(arg, execution, constants));
  if (!args.every((arg) => arg !== undefined)) return undefined;
  if (operate) return (batch) => onIntegers(args[0](batch), args[1](batch), operate);
  if (name === "neg") return (batch) => onIntegers(filledVector(batch.length, integerId(0)), args[0](batch), subtract);
  if (name === "year") return (batch) => args[0](batch).map((id) => (id > 0 ? integerId(yearOf(id)) || OPEN : id));
  return (batch) =>
    args.map((arg) => arg(batch)).reduce((ids, next) => ids.map((id, at) => id || next[at]), newVector(batch.length));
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
