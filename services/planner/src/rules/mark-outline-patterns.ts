import type { Logical, Quad } from "../logical/logical.ts";
import { mentioned, readBy } from "../logical/variables.ts";

/** Under DISTINCT, marks each pattern that only asks which predicates a subject has, since the segments answer that cheaply. */
export function markOutlinePatterns(node: Logical): Logical {
  if (node.type !== "distinct" || node.input.type !== "join") return node;
  const { inputs, conditions } = node.input;
  const asksOutline = (quad: Quad): boolean => {
    const { predicate, object, graph } = quad;
    if (graph || predicate.kind !== "variable" || object.kind !== "variable") return false;
    const others = [...inputs.filter((input) => input !== quad).map(mentioned), ...conditions.map(readBy)];
    return !node.variables.includes(object.value) && !others.some((variables) => variables.has(object.value));
  };
  const marked = inputs.map((input) =>
    input.type === "quad" && asksOutline(input) ? { ...input, asksOutline: true } : input,
  );
  return marked.every((input, at) => input === inputs[at])
    ? node
    : { ...node, input: { ...node.input, inputs: marked } };
}
