import { literal, type Term } from "@tartan/rdf";
import { compareOrderKeys, type OrderKey, orderKey } from "@tartan/sparql/expression";
import { isInlined, Kind, Tag, tagOf, type Values } from "@tartan/storage/ids";
import { newVector, type Vector } from "../batch/batch.ts";
import { boundsOf } from "../expression/kernel.ts";
import { valuesOf } from "../expression/operands.ts";
import type { QueryTerms, TermView } from "./query-terms.ts";

export const BACKSLASH = 0x5c;
const QUOTE = 0x22;
const LONGEST_ESCAPE = "\\u0000".length;

/** The families of terms, in their order. Those of the last can be anywhere, and only `orderKey` knows where. */
export const Family = {
  unbound: 0,
  blank: 1,
  iri: 2,
  nan: 3,
  number: 4,
  truth: 5,
  time: 6,
  string: 7,
  unknown: 8,
} as const;

const FAMILIES = new Uint8Array(16);
FAMILIES.fill(Family.truth, Kind.FALSE, Kind.TRUE + 1);
FAMILIES.fill(Family.number, Kind.INTEGER, Kind.DOUBLE + 1);
FAMILIES.fill(Family.time, Kind.YEAR, Kind.DATE_TIME + 1);
FAMILIES.fill(Family.string, Kind.STRING, Kind.LANGUAGE_STRING + 1);
FAMILIES[Kind.OTHER] = Family.unknown;
FAMILIES[Kind.IRI] = Family.iri;
FAMILIES[Kind.BLANK] = Family.blank;

export function isOrderedByText(family: number): boolean {
  return family === Family.string || family === Family.iri || family === Family.blank;
}

/** ORDER BY's order among the positions of a vector. It decodes only the terms whose values and bytes do not tell. */
export class TermOrder {
  readonly values: Values;
  /** It has the texts that `compare` needs, and perhaps no others. */
  readonly view: TermView;
  private readonly ids: Vector;
  private readonly asText: boolean;
  private readonly keys: (OrderKey | undefined)[] = [];

  private constructor(ids: Vector, values: Values, view: TermView, asText: boolean) {
    this.ids = ids;
    this.values = values;
    this.view = view;
    this.asText = asText;
  }

  /** With `asText`, it is the order of STR of each term. */
  static async of(ids: Vector, asText: boolean, terms: QueryTerms): Promise<TermOrder> {
    const areTexts = asText || tagOf(boundsOf(ids).greatest) < Tag.otherLiteral;
    const values = await valuesOf(ids, !areTexts, terms);
    return new TermOrder(ids, values, await terms.view(areTexts ? ids : withNeededTexts(ids, values)), asText);
  }

  familyOf(at: number): number {
    const kind = this.values.kinds[at];
    if (this.asText) {
      if (kind === Kind.ERROR || kind === Kind.BLANK) return Family.unbound;
      return kind < Kind.OTHER && isInlined(this.ids[at]) ? Family.unknown : Family.string;
    }
    const family = FAMILIES[kind];
    return family === Family.number && Number.isNaN(this.values.numbers[at]) ? Family.nan : family;
  }

  /** Zero for distinct terms of equal value. */
  compare(left: number, right: number): number {
    if (this.ids[left] === this.ids[right]) return 0;
    const family = this.familyOf(left);
    const other = this.familyOf(right);
    let order = Number.NaN;
    if (family === Family.unknown || other === Family.unknown) order = Number.NaN;
    else if (family !== other) return family - other;
    else order = isOrderedByText(family) ? this.compareTexts(left, right) : this.compareValues(left, right, family);
    return Number.isNaN(order) ? compareOrderKeys(this.key(left), this.key(right)) : order;
  }

  /** How each term but the last compares with that, times `sign`. */
  compareWithLast(sign: number): Vector {
    const { kinds, numbers } = this.values;
    const last = this.ids.length - 1;
    const outcomes = newVector(last);
    const family = this.familyOf(last);
    const byNumber = family === Family.number || family === Family.time ? kinds[last] : -1;
    for (let at = 0; at < last; at++) {
      const difference = kinds[at] === byNumber ? numbers[at] - numbers[last] : 0;
      outcomes[at] = sign * (difference || this.compare(at, last));
    }
    return outcomes;
  }

  /** Where the IRI, the label or the lexical form ends. A closing quote is too near the end for a native search. */
  endOfText(at: number): number {
    const kind = this.values.kinds[at];
    const { pages, ends } = this.view.texts;
    if (kind === Kind.STRING || kind >= Kind.IRI) return kind === Kind.BLANK ? ends[at] : ends[at] - 1;
    const { words } = pages[at];
    let end = ends[at] - 1;
    while (words.getUint8(end) !== QUOTE) end--;
    return end;
  }

  /** NaN where it takes the terms. */
  private compareValues(left: number, right: number, family: number): number {
    const { kinds, numbers, details } = this.values;
    if (family === Family.truth) return kinds[left] - kinds[right];
    if (family !== Family.number && family !== Family.time) return 0;
    if (numbers[left] !== numbers[right]) return numbers[left] < numbers[right] ? -1 : 1;
    if ((details[left] | details[right]) & Kind.ROUGH) return Number.NaN;
    return family === Family.time ? kinds[left] - kinds[right] : 0;
  }

  /** UTF-8 orders as code points do, so the first byte that differs decides. NaN if that is in an escape. */
  private compareTexts(left: number, right: number): number {
    const { pages, starts, ends } = this.view.texts;
    const a = pages[left].words;
    const b = pages[right].words;
    const aStart = starts[left];
    const bStart = starts[right];
    const aFirst = a.getUint8(aStart + 1);
    const bFirst = b.getUint8(bStart + 1);
    if (aFirst !== bFirst && isPlain(aFirst) && isPlain(bFirst)) return aFirst - bFirst;
    const aLength = this.endOfText(left) - aStart;
    const bLength = this.endOfText(right) - bStart;
    const end = Math.min(aLength, bLength);
    let at = 1;
    while (at + 4 <= end && a.getInt32(aStart + at, true) === b.getInt32(bStart + at, true)) at += 4;
    while (at < end && a.getUint8(aStart + at) === b.getUint8(bStart + at)) at++;
    if (at === end) {
      if (aLength !== bLength || this.asText) return aLength - bLength;
      // Of equal texts, the language decides.
      return pages[left].texts.compare(pages[right].texts, bStart + at, ends[right], aStart + at, ends[left]);
    }
    for (let back = Math.max(1, at - LONGEST_ESCAPE + 1); back <= at; back++) {
      if (a.getUint8(aStart + back) === BACKSLASH) return Number.NaN;
    }
    return b.getUint8(bStart + at) === BACKSLASH ? Number.NaN : a.getUint8(aStart + at) - b.getUint8(bStart + at);
  }

  private key(at: number): OrderKey {
    this.keys[at] ??= orderKey(this.asText ? textOf(this.view.term(at)) : this.view.term(at));
    return this.keys[at];
  }
}

/** Whether a text's first byte stands for itself: it is no escape, and closes neither an IRI nor a lexical form. */
function isPlain(byte: number): boolean {
  return byte !== BACKSLASH && byte !== QUOTE && byte !== 0x3e;
}

/** A term that has a value needs no text, unless it may be compared with one whose value is rough or unknown. */
function withNeededTexts(ids: Vector, { kinds, details }: Values): Vector {
  let needed: Vector | undefined;
  for (let at = 0; at < ids.length; at++) {
    if (kinds[at] === Kind.OTHER || details[at] & Kind.ROUGH) return ids;
    if (kinds[at] < Kind.OTHER) continue;
    needed ??= newVector(ids.length);
    needed[at] = ids[at];
  }
  return needed ?? newVector(0);
}

export function textOf(term: Term | undefined): Term | undefined {
  return term && term.kind !== "blank" ? literal(term.value) : undefined;
}
