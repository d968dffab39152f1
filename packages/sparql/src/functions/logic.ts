import type { Term } from "@tartan/rdf";
import { booleanLiteral } from "@tartan/rdf/xsd";
import type { Evaluate, Result, Solution } from "./definition.ts";
import { effectiveBooleanValue } from "./value.ts";

export function conditional([test, ifTrue, ifFalse]: readonly Evaluate<Term>[]): Evaluate<Term> {
  return (solution: Solution): Result => {
    const outcome = effectiveBooleanValue(test(solution));
    return outcome === undefined ? undefined : (outcome ? ifTrue : ifFalse)(solution);
  };
}

export function coalesce(operands: readonly Evaluate<Term>[]): Evaluate<Term> {
  return (solution: Solution): Result => {
    for (const operand of operands) {
      const term = operand(solution);
      if (term) return term;
    }
    return undefined;
  };
}

export function not(value: boolean | undefined): boolean | undefined {
  return value === undefined ? undefined : !value;
}

export function truthTerm(value: boolean | undefined): Result {
  return value === undefined ? undefined : booleanLiteral(value);
}
