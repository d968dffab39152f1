import type { Guide, Hits, Runs } from "../contract.ts";
import { gallop } from "../tuples/search.ts";

/** A bitmap may take so many bits for each id that it holds, beside a few. */
const BITS_PER_ID = 64;
const SPARE_BITS = 2 ** 15;
/** One side of a search is far shorter than the other at this ratio. */
const LOPSIDED = 8;

/**
 * Finds ids among ascending ones. A search mispredicts a branch at nearly every step. But ids are dense, so once it has
 * been asked for enough of them it makes a bitmap, in which a look-up has no branch at all.
 */
export class RunGuide implements Guide {
  readonly ids: Float64Array;
  readonly starts: Int32Array;
  readonly lengths: Float64Array | undefined;
  private readonly onGrowth: (bytes: number) => void;
  /** For each 32 ids from the lowest on: a bit for each that is here, and the number of those before them. */
  private bitmap: Int32Array | undefined = undefined;
  private asked = 0;

  constructor({ ids, starts, lengths }: Runs, onGrowth: (bytes: number) => void) {
    this.ids = ids;
    this.starts = starts;
    this.lengths = lengths;
    this.onGrowth = onGrowth;
  }

  find(wanted: Float64Array, from: number, to: number, hits: Hits): void {
    const { ids } = this;
    const first = gallop(wanted, from, to, ids[0]);
    const end = wanted[to - 1] <= ids[ids.length - 1] ? to : gallop(wanted, first, to, ids[ids.length - 1] + 1);
    const bitmap = end - first < LOPSIDED * ids.length ? this.bitmapFor(end - first) : undefined;
    hits.count = bitmap ? lookUp(this, bitmap, wanted, first, end, hits) : leapfrog(this, wanted, first, end, hits);
  }

  private bitmapFor(wanted: number): Int32Array | undefined {
    if (this.bitmap) return this.bitmap;
    const { ids } = this;
    const span = ids[ids.length - 1] - ids[0] + 1;
    if (span > BITS_PER_ID * ids.length + SPARE_BITS) return undefined;
    this.asked += wanted;
    if (this.asked * LOPSIDED < ids.length + span / BITS_PER_ID) return undefined;
    this.bitmap = fillBitmap(new Int32Array(2 * Math.ceil(span / 32)), ids);
    this.onGrowth(this.bitmap.byteLength);
    return this.bitmap;
  }
}

let shared: Hits = { count: 0, owners: new Int32Array(0), froms: new Int32Array(0), tos: new Int32Array(0) };

/** An empty list with room for so many hits, which holds until the next call. */
export function sharedHits(room: number): Hits {
  if (shared.owners.length < room) {
    shared = {
      count: 0,
      owners: new Int32Array(2 * room),
      froms: new Int32Array(2 * room),
      tos: new Int32Array(2 * room),
    };
  }
  shared.count = 0;
  return shared;
}

// Going down leaves each word with the place of its lowest id. A word with no id keeps 0, which no hit reads.
function fillBitmap(bitmap: Int32Array, ids: Float64Array): Int32Array {
  const lowest = ids[0];
  for (let at = ids.length - 1; at >= 0; at--) {
    const offset = (ids[at] - lowest) | 0;
    bitmap[(offset >> 5) << 1] |= 1 << offset;
    bitmap[((offset >> 5) << 1) + 1] = at;
  }
  return bitmap;
}

/** Writes a hit for every id, and keeps it only if the id's bit is set. Gives the new number of hits. */
function lookUp(runs: Runs, bitmap: Int32Array, wanted: Float64Array, from: number, to: number, hits: Hits): number {
  const { owners, froms, tos } = hits;
  const { starts } = runs;
  const lowest = runs.ids[0];
  let { count } = hits;
  for (let at = from; at < to; at++) {
    const offset = (wanted[at] - lowest) | 0;
    const word = (offset >> 5) << 1;
    const bits = bitmap[word];
    const run = (bitmap[word + 1] + bitCount(bits & ~(-1 << offset))) | 0;
    owners[count] = at;
    froms[count] = starts[run];
    tos[count] = starts[(run + 1) | 0];
    count = (count + ((bits >> offset) & 1)) | 0;
  }
  return count;
}

function bitCount(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Each side skips to the other's next id, so the work follows the shorter. Gives the new number of hits. */
function leapfrog({ ids, starts }: Runs, wanted: Float64Array, from: number, to: number, hits: Hits): number {
  const { owners, froms, tos } = hits;
  let { count } = hits;
  for (let at = from, run = 0; at < to; ) {
    const id = wanted[at];
    run = gallop(ids, run, ids.length, id);
    if (ids[run] === id) {
      owners[count] = at++;
      froms[count] = starts[run];
      tos[count++] = starts[run + 1];
    } else at = gallop(wanted, at + 1, to, ids[run]);
  }
  return count;
}
