/** A total order that extends https://www.w3.org/TR/sparql11-query/#modOrderBy. */
import type { Term } from "@tartan/rdf";
import { codePointSortKey, compareDigits, instant } from "@tartan/rdf/xsd";
import { isString, termValue } from "./value.ts";

/** Its fields are compared in this order. */
export interface OrderKey {
  readonly rank: number;
  readonly number: number;
  readonly text: string;
  readonly detail: string;
}

const RANK = {
  unbound: 0,
  blank: 1,
  iri: 2,
  nan: 3,
  numeric: 4,
  boolean: 5,
  dateTime: 6,
  date: 7,
  string: 8,
  other: 9,
};

export function orderKey(term: Term | undefined): OrderKey {
  if (!term) return key(RANK.unbound, 0);
  const value = termValue(term);
  switch (value.kind) {
    case "numeric":
      return Number.isNaN(value.approximate) ? key(RANK.nan, 0) : key(RANK.numeric, value.approximate, value.digits);
    case "boolean":
      return key(RANK.boolean, Number(value.value));
    case "dateTime":
    case "date":
      return key(RANK[value.kind], instant(value), value.fraction);
    case "literal":
      return isString(value)
        ? key(RANK.string, 0, codePointSortKey(value.value), value.language)
        : key(RANK.other, 0, value.datatype, codePointSortKey(value.value));
    default:
      return key(RANK[value.kind], 0, codePointSortKey(value.value));
  }
}

/** Zero for distinct terms of equal value, such as 1 and 1.0, so that the next condition decides. */
export function compareOrderKeys(left: OrderKey, right: OrderKey): number {
  if (left.rank !== right.rank) return left.rank - right.rank;
  if (left.number !== right.number) return left.number < right.number ? -1 : 1;
  if (left.text === right.text) return left.detail === right.detail ? 0 : left.detail < right.detail ? -1 : 1;
  if (left.rank !== RANK.numeric) return left.text < right.text ? -1 : 1;
  // Promotion would not be transitive, so among exact numbers a double counts as its shortest numeral.
  return compareDigits(left.text || String(left.number), right.text || String(right.number));
}

function key(rank: number, number: number, text = "", detail = ""): OrderKey {
  return { rank, number, text, detail };
}
