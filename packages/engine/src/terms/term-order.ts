import { literal, type Term } from "@tartan/rdf";
import { compareOrderKeys, type OrderKey, orderKey } from "@tartan/sparql/expression";
import { isDictionaryId, Tag, tagOf } from "@tartan/storage/ids";
import { newVector, UNBOUND, type Vector } from "../batch/batch.ts";
import { allPositions } from "../batch/sort-positions.ts";
import { TupleTable } from "../batch/tuple-table.ts";
import type { Execution } from "../execution.ts";
import { instantsOf, mayBeDateTime } from "./date-times.ts";
import { lexicalEnd } from "./lexical-end.ts";
import type { TermView } from "./query-terms.ts";
import { compareInlined } from "./values.ts";

const BACKSLASH = 0x5c;
const LONGEST_ESCAPE = "\\u0000".length;
/** How many comparisons a sort makes between two looks at the clock, roughly. */
const SORT_SLICE = 1024;

/** ORDER BY's order among the positions of a vector. It decodes only the terms whose ids and bytes do not tell. */
export class TermOrder {
  private readonly view: TermView;
  private readonly asText: boolean;
  private readonly keys: (OrderKey | undefined)[] = [];
  private instants: Vector | undefined;

  /** With `asText`, it is the order of STR of each term. */
  constructor(view: TermView, asText = false) {
    this.view = view;
    this.asText = asText;
  }

  /** Zero for distinct terms of equal value. */
  readonly compare = (left: number, right: number): number => {
    if (this.view.ids[left] === this.view.ids[right]) return 0;
    const order = this.compareUndecoded(left, right);
    return Number.isNaN(order) ? compareOrderKeys(this.key(left), this.key(right)) : order;
  };

  /** NaN where it takes the terms. */
  private compareUndecoded(left: number, right: number): number {
    const a = this.view.ids[left];
    const b = this.view.ids[right];
    if (this.asText) return hasText(a) && hasText(b) ? this.compareBytes(left, right) : Number.NaN;
    if (a === UNBOUND || b === UNBOUND) return a - b;
    const isText = (isString(a) && isString(b)) || (tagOf(a) === Tag.iri && tagOf(b) === Tag.iri);
    // Of equal texts, the language decides.
    if (isText) return this.compareBytes(left, right) || Number.NaN;
    const order = compareInlined(a, b);
    if (!Number.isNaN(order) || !mayBeDateTime(a) || !mayBeDateTime(b)) return order;
    this.instants ??= instantsOf(this.view);
    return this.instants[left] - this.instants[right] || Number.NaN;
  }

  /** UTF-8 orders as code points do, so the first byte that differs decides, unless it is in an escape. */
  private compareBytes(left: number, right: number): number {
    const { ids, texts } = this.view;
    const { pages, starts, ends } = texts;
    const a = pages[left];
    const b = pages[right];
    const aStart = starts[left];
    const bStart = starts[right];
    const aLength = lexicalEnd(a.texts, ends[left], tagOf(ids[left])) - aStart;
    const bLength = lexicalEnd(b.texts, ends[right], tagOf(ids[right])) - bStart;
    const end = Math.min(aLength, bLength);
    let at = 1;
    while (at + 4 <= end && a.words.getInt32(aStart + at) === b.words.getInt32(bStart + at)) at += 4;
    while (at < end && a.texts[aStart + at] === b.texts[bStart + at]) at++;
    if (at === end) return aLength - bLength;
    for (let back = Math.max(1, at - LONGEST_ESCAPE + 1); back <= at; back++) {
      if (a.texts[aStart + back] === BACKSLASH) return Number.NaN;
    }
    return b.texts[bStart + at] === BACKSLASH ? Number.NaN : a.texts[aStart + at] - b.texts[bStart + at];
  }

  private key(at: number): OrderKey {
    this.keys[at] ??= orderKey(this.asText ? textOf(this.view.term(at)) : this.view.term(at));
    return this.keys[at];
  }
}

function isString(id: number): boolean {
  return tagOf(id) === Tag.string || tagOf(id) === Tag.languageString;
}

function hasText(id: number): boolean {
  return isDictionaryId(id) && tagOf(id) !== Tag.blankNode;
}

function textOf(term: Term | undefined): Term | undefined {
  return term && term.kind !== "blank" ? literal(term.value) : undefined;
}

/** Whole numbers that are ordered as the ids' terms are. */
export async function ranksOf(ids: Vector, asText: boolean, execution: Execution): Promise<Vector> {
  if (!asText && isOrderedById(ids)) return ids;
  const table = new TupleTable(1);
  const numbers = table.add([ids], ids.length);
  const { compare } = new TermOrder(await execution.terms.view(table.fields[0].subarray(0, table.size)), asText);
  const sorted = await sortInSlices(allPositions(table.size), compare, execution);
  const rankOf = new Int32Array(table.size);
  for (let at = 1; at < sorted.length; at++) {
    rankOf[sorted[at]] = rankOf[sorted[at - 1]] + (compare(sorted[at - 1], sorted[at]) === 0 ? 0 : 1);
  }
  const ranks = newVector(ids.length);
  for (let at = 0; at < ids.length; at++) ranks[at] = rankOf[numbers[at]];
  return ranks;
}

/** Decimals are not, since two spellings of one value must tie. */
function isOrderedById(ids: Vector): boolean {
  const first = ids.find((id) => id !== UNBOUND);
  if (first === undefined) return true;
  const tag = tagOf(first);
  if (tag === Tag.decimal || Number.isNaN(compareInlined(first, first))) return false;
  for (let at = 0; at < ids.length; at++) if (ids[at] !== UNBOUND && tagOf(ids[at]) !== tag) return false;
  return true;
}

/** A merge sort that lets the event loop turn, which the built-in sort would not. */
async function sortInSlices(
  items: Int32Array,
  compare: TermOrder["compare"],
  execution: Execution,
): Promise<Int32Array> {
  let [from, to] = [items, new Int32Array(items.length) as Int32Array];
  let sinceBreath = 0;
  for (let width = 1; width < items.length; width *= 2) {
    for (let start = 0; start < items.length; start += 2 * width) {
      const middle = Math.min(start + width, items.length);
      const end = Math.min(middle + width, items.length);
      const cursor = { left: start, right: middle, out: start };
      while (cursor.out < end) {
        const stop = Math.min(end, cursor.out + SORT_SLICE);
        sinceBreath += stop - cursor.out;
        mergeUpTo(stop, from, to, middle, end, cursor, compare);
        if (sinceBreath < SORT_SLICE) continue;
        sinceBreath = 0;
        await execution.breathe();
      }
    }
    [from, to] = [to, from];
  }
  return from;
}

function mergeUpTo(
  stop: number,
  from: Int32Array,
  to: Int32Array,
  middle: number,
  end: number,
  cursor: { left: number; right: number; out: number },
  compare: TermOrder["compare"],
): void {
  while (cursor.out < stop) {
    const takesLeft =
      cursor.right === end || (cursor.left < middle && compare(from[cursor.left], from[cursor.right]) <= 0);
    to[cursor.out++] = from[takesLeft ? cursor.left++ : cursor.right++];
  }
}
