import type { Operand, Step } from "../plan.ts";
import type { Demand, Pruned } from "./kind.ts";

export function noConstants(): readonly number[] {
  return [];
}

export function noPipelines<S extends Step>(step: S): S {
  return step;
}

/** For the steps that placing a plan makes. */
export function alreadyPlaced({ type }: Step): never {
  throw new Error(`A ${type} step has its place already.`);
}

export function constantsIn(...operands: (Operand | undefined)[]): number[] {
  return operands.flatMap((operand) => (operand && "constant" in operand ? [operand.constant] : []));
}

export function variablesIn(...operands: (Operand | undefined)[]): string[] {
  return operands.flatMap((operand) => (operand && "variable" in operand ? [operand.variable] : []));
}

/** For a step that reads or binds these variables, and passes the others on. */
export function passingOn<S extends Step>(step: S, { live }: Demand, variables: Iterable<string>): Pruned<S> {
  return { step, reads: [...live, ...variables] };
}

export function printVariables(variables: readonly string[]): string {
  return variables.map((variable) => `?${variable}`).join(" ");
}
