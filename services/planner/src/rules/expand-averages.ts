import { literal, XSD } from "@tartan/rdf";
import { call, expressionOf, extend, type Logical, type Names, read } from "../logical/logical.ts";

const ZERO = expressionOf(literal("0", `${XSD}integer`));

/** AVG becomes SUM over COUNT, which the columns can each compute a share of. */
export function expandAverages(node: Logical, names: Names): Logical {
  if (node.type !== "group") return node;
  const averages = node.aggregates
    .filter(({ name }) => name === "avg")
    .map((average) => ({ average, sum: names.fresh("sum"), count: names.fresh("count") }));
  if (averages.length === 0) return node;
  const aggregates = [
    ...node.aggregates.filter(({ name }) => name !== "avg"),
    ...averages.flatMap(({ average, sum, count }) => [
      { ...average, name: "sum", variable: sum } as const,
      { ...average, name: "count", variable: count } as const,
    ]),
  ];
  return averages.reduce<Logical>(
    (input, { average, sum, count }) =>
      extend(
        input,
        average.variable,
        call("if", call("=", read(count), ZERO), read(sum), call("/", read(sum), read(count))),
      ),
    { ...node, aggregates },
  );
}
