import type { Hits } from "../contract.ts";
import { TAG_UNIT, tagOf } from "../ids/tags.ts";
import { gallop } from "../tuples/search.ts";

const TAGS = 16;

/** For each tag: its lowest id, the number of ids from there to its highest, and the bit of the lowest. */
export type Spans = Float64Array;

/** The spans of some ascending ids, and the bits that they take. */
export function spansOf(parts: readonly Float64Array[]): [spans: Spans, bits: number] {
  const spans = new Float64Array(3 * TAGS);
  for (const ids of parts) {
    for (let from = 0, to = 0; from < ids.length; from = to) {
      const tag = tagOf(ids[from]);
      to = gallop(ids, from, ids.length, (tag + 1) * TAG_UNIT);
      if (spans[3 * tag + 1] === 0) spans[3 * tag] = ids[from];
      spans[3 * tag + 1] = ids[to - 1] - spans[3 * tag] + 1;
    }
  }
  let bits = 0;
  for (let tag = 0; tag < TAGS; bits += spans[3 * tag++ + 1]) spans[3 * tag + 2] = bits;
  return [spans, bits];
}

/**
 * Tells an id's place among some ascending ones. A search mispredicts a branch at nearly every step, and needs its keys
 * in order. But ids are dense, so a bit for each is cheap, and then a place is a count of bits.
 */
export class IdBitmap {
  private readonly spans: Spans;
  /** For each 32 ids: a bit for each that is here, and the number of those before them. */
  private readonly words: Int32Array;

  constructor(spans: Spans, bits: number) {
    this.spans = spans;
    this.words = new Int32Array(2 * Math.ceil(bits / 32));
  }

  get byteSize(): number {
    return this.words.byteLength + this.spans.byteLength;
  }

  /** Takes the ids that have the places from `first` on. Later ones must come before earlier ones. */
  add(ids: Float64Array, first: number): void {
    const { spans, words } = this;
    for (let at = ids.length - 1; at >= 0; at--) {
      const span = 3 * tagOf(ids[at]);
      const bit = (ids[at] - spans[span] + spans[span + 2]) | 0;
      words[(bit >> 5) << 1] |= 1 << bit;
      words[((bit >> 5) << 1) + 1] = first + at;
    }
  }

  /** Adds a hit for each of `wanted`, in any order, that is here. `starts` has the runs of the ids, by place. */
  find(wanted: Float64Array, from: number, to: number, starts: Int32Array, hits: Hits): void {
    const { spans, words } = this;
    const { owners, froms, tos } = hits;
    let { count } = hits;
    for (let at = from, low = 0, width = 0, base = 0; at < to; at++) {
      const id = wanted[at];
      if (id < low || id - low >= width) {
        const span = 3 * tagOf(id);
        low = spans[span];
        width = spans[span + 1];
        base = spans[span + 2] | 0;
        if (id < low || id - low >= width) continue;
      }
      const bit = (((id - low) | 0) + base) | 0;
      const word = (bit >> 5) << 1;
      const bits = words[word];
      if (((bits >> bit) & 1) === 0) continue;
      const place = (words[word | 1] + bitCount(bits & ~(-1 << bit))) | 0;
      const first = starts[place];
      const end = starts[(place + 1) | 0];
      owners[count] = at;
      froms[count] = first;
      tos[count++] = end;
    }
    hits.count = count;
  }
}

function bitCount(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
