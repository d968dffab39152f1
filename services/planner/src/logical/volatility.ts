import { isDeterministic } from "@tartan/sparql/expression";
import { descendants, type Formula, formulasOf, type Logical } from "./logical.ts";

/** Whether it calls RAND, UUID, STRUUID or BNODE at any depth, and so shows how often it is evaluated. */
export function isVolatile(root: Logical): boolean {
  for (const node of descendants(root)) {
    if (!formulasOf(node).every(({ expression }) => isDeterministic(expression))) return true;
  }
  return false;
}

export function isVolatileFormula({ expression, tests }: Formula): boolean {
  return !isDeterministic(expression) || tests.some(({ pattern }) => isVolatile(pattern));
}
