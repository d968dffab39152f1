import { Tag, tagOf } from "@tartan/storage/ids";
import { newVector, UNBOUND, type Vector } from "../batch/batch.ts";
import { allPositions, sortPositions } from "../batch/sort-positions.ts";
import { TupleTable } from "../batch/tuple-table.ts";
import type { Execution } from "../execution.ts";
import { mergeSort } from "./merge-sort.ts";
import { BACKSLASH, Family, isOrderedByText, TermOrder } from "./term-order.ts";
import { compareInlined } from "./values.ts";

/** The places of an order that are wanted: `from` up to `to`. */
export type Places = readonly [from: number, to: number];

/** A text's key is this many of its bytes, as digits from 1 up, with 0 after its end. */
const KEY_BYTES = 5;
const BASE = 257;
/** So few terms are quicker to compare than to give keys. */
const FEW = 8;
const WORD = 2 ** 32;

/** Whole numbers that are ordered as the ids' terms are. Terms that stay clear of the `wanted` places may tie. */
export async function ranksOf(ids: Vector, asText: boolean, wanted: Places, execution: Execution): Promise<Vector> {
  if (!asText && isOrderedById(ids)) return ids;
  const table = new TupleTable(1);
  const numbers = table.add([ids], ids.length);
  const order = await TermOrder.of(table.fields[0].subarray(0, table.size), asText, execution.terms);
  const repeats = new Int32Array(table.size);
  for (let at = 0; at < ids.length; at++) repeats[numbers[at]]++;
  const rankOf = await new Ranking(order, repeats, wanted, execution).ranks();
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

/** Terms that tie so far: a part of the sorted positions, and the place of its first solution. */
interface Run {
  readonly terms: Int32Array;
  readonly place: number;
  /** What may split it: the terms' families, their numbers, the next bytes of their texts, or only comparing them. */
  readonly by: "family" | "number" | "text" | "comparison";
}

/** A radix sort of distinct terms, most significant key first. A term's rank is the place of the run that it ends in. */
class Ranking {
  private readonly order: TermOrder;
  private readonly repeats: Int32Array;
  private readonly wanted: Places;
  private readonly execution: Execution;
  private readonly rankOf: Int32Array;
  /** How many bytes of each text have gone into keys. */
  private readonly taken: Int32Array;
  private readonly pending: Run[] = [];

  constructor(order: TermOrder, repeats: Int32Array, wanted: Places, execution: Execution) {
    this.order = order;
    this.repeats = repeats;
    this.wanted = wanted;
    this.execution = execution;
    this.rankOf = new Int32Array(repeats.length);
    this.taken = new Int32Array(repeats.length);
  }

  async ranks(): Promise<Int32Array> {
    const { order, pending } = this;
    const terms = allPositions(this.repeats.length);
    const hasUnknown = terms.some((term) => order.familyOf(term) === Family.unknown);
    pending.push({ terms, place: 0, by: hasUnknown ? "comparison" : "family" });
    for (let run = pending.pop(); run; run = pending.pop()) {
      if (run.by !== "comparison" && run.terms.length > FEW) this.splitByKeys(run);
      else {
        if (run.terms.length > FEW) await mergeSort(run.terms, order, this.execution);
        else insertionSort(run.terms, order);
        this.rankSorted(run);
      }
      const pause = (run.terms.length > FEW || pending.length % 256 === 0) && this.execution.breathe();
      if (pause) await pause;
    }
    return this.rankOf;
  }

  private rankSorted({ terms, place }: Run): void {
    for (let at = 0, next = place; at < terms.length; next += this.repeats[terms[at++]]) {
      const ties = at > 0 && this.order.compare(terms[at - 1], terms[at]) === 0;
      this.rankOf[terms[at]] = ties ? this.rankOf[terms[at - 1]] : next;
    }
  }

  private splitByKeys({ terms, place, by }: Run): void {
    const keys =
      by === "number" ? this.numberKeys(terms) : [by === "text" ? this.textKeys(terms) : this.families(terms)];
    const moved = sortPositions(...keys);
    const before = terms.slice();
    const [high, low = high] = keys;
    for (let from = 0, to = 0, next = place; from < terms.length; from = to) {
      const first = moved[from];
      const start = next;
      for (; to < terms.length && high[moved[to]] === high[first] && low[moved[to]] === low[first]; to++) {
        terms[to] = before[moved[to]];
        this.rankOf[terms[to]] = start;
        next += this.repeats[terms[to]];
      }
      if (to - from > 1 && start < this.wanted[1] && next > this.wanted[0])
        this.pending.push({ terms: terms.subarray(from, to), place: start, by: splitAfter(by, high[first]) });
    }
  }

  private families(terms: Int32Array): Vector {
    const keys = newVector(terms.length);
    for (let at = 0; at < terms.length; at++) keys[at] = this.order.familyOf(terms[at]);
    return keys;
  }

  /** The bits of a positive double order as it does, and those of a negative one the other way round. */
  private numberKeys(terms: Int32Array): Vector[] {
    const { numbers } = this.order.values;
    const [high, low] = [newVector(terms.length), newVector(terms.length)];
    const bits = new DataView(new ArrayBuffer(8));
    for (let at = 0; at < terms.length; at++) {
      const number = numbers[terms[at]] + 0;
      bits.setFloat64(0, number);
      high[at] = number < 0 ? WORD - 1 - bits.getUint32(0) : WORD / 2 + bits.getUint32(0);
      low[at] = number < 0 ? WORD - 1 - bits.getUint32(4) : bits.getUint32(4);
    }
    return [high, low];
  }

  private textKeys(terms: Int32Array): Vector {
    const { order, taken } = this;
    const { pages, starts } = order.view.texts;
    const keys = newVector(terms.length);
    for (let at = 0; at < terms.length; at++) {
      const term = terms[at];
      const { texts, words } = pages[term];
      const end = order.endOfText(term);
      let next = starts[term] + 1 + taken[term];
      let key = 0;
      for (let digit = 0; digit < KEY_BYTES; digit++) {
        let byte = next < end ? words.getUint8(next++) : -1;
        if (byte === BACKSLASH) {
          const size = texts[next] === 0x75 ? "u0000".length : 1;
          byte = (JSON.parse(`"${texts.toString("latin1", next - 1, next + size)}"`) as string).charCodeAt(0);
          next += size;
        }
        key = key * BASE + byte + 1;
      }
      taken[term] = next - starts[term] - 1;
      keys[at] = key;
    }
    return keys;
  }
}

/** How to split the terms that share a key. */
function splitAfter(by: Run["by"], key: number): Run["by"] {
  if (by !== "family") return by === "text" && key % BASE !== 0 ? "text" : "comparison";
  if (isOrderedByText(key)) return "text";
  return key === Family.number || key === Family.time ? "number" : "comparison";
}

function insertionSort(terms: Int32Array, order: TermOrder): void {
  for (let next = 1; next < terms.length; next++) {
    const term = terms[next];
    let at = next;
    for (; at > 0 && order.compare(terms[at - 1], term) > 0; at--) terms[at] = terms[at - 1];
    terms[at] = term;
  }
}
