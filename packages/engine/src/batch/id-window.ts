import type { Vector } from "./batch.ts";

/** A window is opened for ids that fill one in so many of its places, and given up at twice as many. */
const PLACES_PER_ID = 24;
const WIDEST = 2 ** 21;
/** It leaves this share of its ids' span free on either side. */
const MARGIN = 1 / 4;

/** The numbers of ids that lie close together, as those of the dictionary do, with a place for each id and no hashing. */
export class IdWindow {
  private readonly low: number;
  /** One more than each id's number, or 0. */
  private readonly places: Int32Array;

  private constructor(low: number, width: number) {
    this.low = low;
    this.places = new Int32Array(width);
  }

  /** An empty window for so many ids from `low` to `high`, if they are dense enough. */
  static open(low: number, high: number, ids: number, wasOpen: boolean): IdWindow | undefined {
    const span = high - low + 1;
    if (span > Math.min(WIDEST, PLACES_PER_ID * ids * (wasOpen ? 2 : 1))) return undefined;
    const start = Math.max(0, low - Math.floor(span * MARGIN));
    return new IdWindow(start, Math.ceil(span * (1 + 2 * MARGIN)));
  }

  get byteSize(): number {
    return this.places.byteLength;
  }

  covers(low: number, high: number): boolean {
    return low >= this.low && high - this.low < this.places.length;
  }

  /** Numbers ids that it covers. It appends the new ones to the `size` in `stored`, and gives the size after that. */
  add(ids: Vector, numbers: Int32Array, stored: Vector, size: number): number {
    const { low, places } = this;
    let next = size;
    for (let at = 0; at < numbers.length; at++) {
      const id = ids[at];
      const place = (id - low) | 0;
      let number = places[place] - 1;
      if (number < 0) {
        number = next++;
        places[place] = next;
        stored[number] = id;
      }
      numbers[at] = number;
    }
    return next;
  }

  find(ids: Vector, numbers: Int32Array): void {
    const { low, places } = this;
    for (let at = 0; at < numbers.length; at++) {
      const place = ids[at] - low;
      numbers[at] = place >= 0 && place < places.length ? places[place | 0] - 1 : -1;
    }
  }
}
