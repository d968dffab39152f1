import type { Logical, LogicalAggregate } from "../logical/logical.ts";
import { possible } from "../logical/variables.ts";

/** MIN, MAX and GROUP_CONCAT of `STR(?x)` read the text of `?x` themselves, so that no string need be made for each. */
export function aggregateTexts(node: Logical): Logical {
  if (node.type !== "group") return node;
  const aggregates = node.aggregates.map((aggregate): LogicalAggregate => {
    const { name, distinct, over } = aggregate;
    const isExtreme = name === "min" || name === "max";
    const source = isExtreme || (name === "group_concat" && !distinct) ? textSource(over[0], node.input) : undefined;
    return source === undefined ? aggregate : { ...aggregate, over: [source], asText: isExtreme };
  });
  return { ...node, aggregates };
}

/** The variable of which one of the last BINDs makes `variable` the STR. */
function textSource(variable: string, input: Logical): string | undefined {
  const boundLater = new Set<string>();
  for (let node = input; node.type === "extend"; node = node.input) {
    boundLater.add(node.variable);
    if (node.variable !== variable) continue;
    const { expression, tests } = node.formula;
    const [operand] = expression.type === "call" && expression.name === "str" ? expression.args : [];
    const isPlain = operand?.type === "variable" && tests.length === 0 && !boundLater.has(operand.name);
    return isPlain && !possible(node.input).has(variable) ? operand.name : undefined;
  }
  return undefined;
}
