/** https://www.w3.org/TR/sparql11-query/#setFunctions */
import { literal, type Term, termText } from "@tartan/rdf";
import { XSD_INTEGER } from "@tartan/rdf/xsd";
import type { Aggregate } from "@tartan/sparql/algebra";
import { compareOrderKeys, orderKey } from "@tartan/sparql/expression";
import { keyOf, unique } from "./dataset.ts";
import type { Run } from "./run.ts";

type Value = Term | undefined;

export function integer(value: number): Term {
  return literal(String(value), XSD_INTEGER);
}

/** `all` has one value for each solution of the group, undefined for an error. */
export function aggregate({ name, distinct, separator = " " }: Aggregate, all: readonly Value[], run: Run): Value {
  const values = distinct ? unique(all, (value) => keyOf([value])) : all;
  const terms = values.filter((value) => value !== undefined);
  switch (name) {
    case "count":
      return integer(terms.length);
    case "sum":
      return sum(values, run);
    case "avg":
      return values.length === 0 ? integer(0) : run.call("/", sum(values, run), integer(values.length));
    case "sample":
      return oneOf(terms, run);
    case "group_concat": {
      // The order is open too. The generator only ever asks for the length, which does not depend on it.
      const strings = values.map((value) => run.call("str", value)?.value);
      return strings.includes(undefined) ? undefined : literal(strings.join(separator));
    }
    default: {
      const order = (left: Value, right: Value): number => compareOrderKeys(orderKey(left), orderKey(right));
      const extreme = terms.toSorted(order).at(name === "min" ? 0 : -1);
      return oneOf(
        terms.filter((term) => order(term, extreme) === 0 || (term.kind === "blank" && extreme?.kind === "blank")),
        run,
      );
    }
  }
}

function sum(values: readonly Value[], run: Run): Value {
  const add = (total: Value, value: Value): Value => run.call("+", total, value);
  const forwards = values.reduce(add, integer(0));
  if (keyOf([forwards]) !== keyOf([values.reduceRight(add, integer(0))]))
    run.choose("the order of a floating-point sum");
  return forwards;
}

function oneOf(candidates: readonly Term[], run: Run): Value {
  if (unique(candidates, termText).length > 1) run.choose("one of several terms");
  return candidates[0];
}
