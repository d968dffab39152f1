import type { Guide, Hits, Runs } from "../contract.ts";
import { gallop } from "../tuples/search.ts";
import { IdBitmap, spansOf } from "./id-bitmap.ts";

/** A bitmap may take so many bits for each id that it holds, beside a few. */
const BITS_PER_ID = 64;
const SPARE_BITS = 2 ** 15;
/** One side of a search is far shorter than the other at this ratio. */
const LOPSIDED = 8;
/** Setting a bitmap up costs as much as adding this many ids. */
const FEW_IDS = 256;

/** Finds ids by searching, until it has been asked for enough of them to pay for a bitmap. */
export class RunGuide implements Guide {
  readonly ids: Float64Array;
  readonly starts: Int32Array;
  readonly lengths: Float64Array | undefined;
  private readonly onGrowth: (bytes: number) => void;
  private bitmap: IdBitmap | undefined = undefined;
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
    if (bitmap) bitmap.find(wanted, first, end, this.starts, hits);
    else hits.count = leapfrog(this, wanted, first, end, hits);
  }

  private bitmapFor(wanted: number): IdBitmap | undefined {
    const { ids } = this;
    if (this.bitmap) return this.bitmap;
    this.asked += wanted;
    if (this.asked * LOPSIDED < ids.length + FEW_IDS) return undefined;
    const [spans, bits] = spansOf([ids]);
    if (bits > BITS_PER_ID * ids.length + SPARE_BITS) {
      this.asked = Number.NEGATIVE_INFINITY;
      return undefined;
    }
    this.bitmap = new IdBitmap(spans, bits);
    this.bitmap.add(ids, 0);
    this.onGrowth(this.bitmap.byteSize);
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
