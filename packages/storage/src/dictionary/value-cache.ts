import type { ClockCache, Resident } from "../blocks/clock-cache.ts";
import type { Values } from "../contract.ts";
import { PAGE_RANGE } from "../ids/columns.ts";
import * as Kind from "../ids/kinds.ts";
import { newValues, readValue } from "../ids/read-value.ts";
import { makeId, TAG_UNIT, Tag } from "../ids/tags.ts";
import type { DecodedPage } from "./page.ts";

const FIRST_ID = makeId(Tag.otherLiteral, 0);
const RANGE_BYTES = 13 * PAGE_RANGE + 512;
/** The kind of a term whose page has not been read. */
const UNREAD = Kind.OPEN;
/** Ids that are nearer than this share a range, since reading those between costs less than a seek. */
const NEAREST_RANGES = 64;
/** Searching this many ranges takes about a millisecond. Further ones are told by their bounds alone. */
const MOST_SEARCHED = 1024;

/** Both ends included. */
export type IdRange = [low: number, high: number];

/** The values whose numbers are from `low` to `high`. An end that is missing is open. */
export interface ValueSpan {
  readonly low?: number;
  readonly high?: number;
}

/** The values of one aligned range of ids. */
class RangeValues implements Values, Resident {
  readonly kinds: Uint8Array;
  readonly numbers: Float64Array;
  readonly details: Int32Array;
  isUsed = false;
  /** Bounds on the numbers. They are infinite unless all the terms are read, and have one. */
  least = Number.NEGATIVE_INFINITY;
  greatest = Number.POSITIVE_INFINITY;
  readonly evict: () => void;

  constructor(evict: () => void) {
    const { kinds, numbers, details } = newValues(PAGE_RANGE);
    this.kinds = kinds.fill(UNREAD);
    this.numbers = numbers;
    this.details = details;
    this.evict = evict;
  }

  read(page: DecodedPage): void {
    const { firstId, length, offsets } = page;
    const first = ((firstId - FIRST_ID) % PAGE_RANGE) | 0;
    for (let term = 0; term < length; term++) readValue(page, offsets[term], offsets[term + 1], this, first + term);
    this.findBounds();
  }

  adopt({ kinds, numbers, details }: Values): void {
    for (let at = 0; at < PAGE_RANGE; at++) {
      if (kinds[at] === UNREAD) continue;
      this.kinds[at] = kinds[at];
      this.numbers[at] = numbers[at];
      this.details[at] = details[at];
    }
    this.findBounds();
  }

  private findBounds(): void {
    let least = Number.POSITIVE_INFINITY;
    let greatest = Number.NEGATIVE_INFINITY;
    for (let at = 0; at < PAGE_RANGE; at++) {
      if (isUnbounded(this.kinds[at])) return;
      if (this.numbers[at] < least) least = this.numbers[at];
      if (this.numbers[at] > greatest) greatest = this.numbers[at];
    }
    this.least = least;
    this.greatest = greatest;
  }
}

function rangeOf(id: number): number {
  return Math.floor((id - FIRST_ID) / PAGE_RANGE);
}

/** A year is level with all that lies in it, which its number does not show. */
function isUnbounded(kind: number): boolean {
  return kind === UNREAD || kind === Kind.OTHER || kind === Kind.YEAR;
}

/** The values of the dictionary's typed literals. They stay when the texts that they were read from are evicted. */
export class ValueCache {
  private readonly clock: ClockCache;
  private readonly ranges: (RangeValues | undefined)[] = [];

  constructor(clock: ClockCache) {
    this.clock = clock;
  }

  /** Gives the positions of the typed literals whose values it does not have. */
  copyKnown(ids: Float64Array, { kinds, numbers, details }: Values): number[] {
    const missing: number[] = [];
    for (let at = 0; at < ids.length; ) {
      const payload = ids[at] - FIRST_ID;
      if (!(payload >= 0 && payload < TAG_UNIT)) {
        at++;
        continue;
      }
      const number = Math.floor(payload / PAGE_RANGE);
      const range = this.ranges[number];
      if (range === undefined) {
        missing.push(at++);
        continue;
      }
      range.isUsed = true;
      const first = FIRST_ID + number * PAGE_RANGE;
      const { kinds: theirKinds, numbers: theirNumbers, details: theirDetails } = range;
      for (; at < ids.length && ids[at] >= first && ids[at] < first + PAGE_RANGE; at++) {
        const term = (ids[at] - first) | 0;
        kinds[at] = theirKinds[term];
        numbers[at] = theirNumbers[term];
        details[at] = theirDetails[term];
        if (theirKinds[term] === UNREAD) missing.push(at);
      }
    }
    return missing;
  }

  /** Copies the value of one id of a page, for which it reads those of the whole page if it must. */
  copyFrom(page: DecodedPage, id: number, values: Values, at: number): void {
    const number = rangeOf(id);
    const range = this.ranges[number] ?? this.add(number);
    const term = (id - FIRST_ID - number * PAGE_RANGE) | 0;
    if (range.kinds[term] === UNREAD) range.read(page);
    values.kinds[at] = range.kinds[term];
    values.numbers[at] = range.numbers[term];
    values.details[at] = range.details[term];
  }

  read(page: DecodedPage): void {
    const number = rangeOf(page.firstId);
    (this.ranges[number] ?? this.add(number)).read(page);
  }

  /** Those of the range that has this id, for `adopt` on another thread. */
  postable(id: number): Values | undefined {
    const range = this.ranges[rangeOf(id)];
    return range && { kinds: range.kinds, numbers: range.numbers, details: range.details };
  }

  adopt(id: number, values: Values): void {
    (this.ranges[rangeOf(id)] ?? this.add(rangeOf(id))).adopt(values);
  }

  rangesWithin(
    { low = Number.NEGATIVE_INFINITY, high = Number.POSITIVE_INFINITY }: ValueSpan,
    first: number,
    last: number,
  ): IdRange[] {
    const found: IdRange[] = [];
    const add = (from: number, to: number): void => {
      const latest = found[found.length - 1];
      if (latest && from - latest[1] < NEAREST_RANGES) latest[1] = to;
      else found.push([from, to]);
    };
    let number = rangeOf(first);
    let start = FIRST_ID + number * PAGE_RANGE;
    let searched = 0;
    for (; start <= last && number < this.ranges.length; number++, start += PAGE_RANGE) {
      const range = this.ranges[number];
      if (range) range.isUsed = true;
      if (range && (range.greatest < low || range.least > high)) continue;
      if (!range || (range.least >= low && range.greatest <= high) || searched++ >= MOST_SEARCHED) {
        add(start, start + PAGE_RANGE - 1);
        continue;
      }
      const { kinds, numbers } = range;
      const isBounded = range.greatest < Number.POSITIVE_INFINITY;
      for (let at = 0; at < PAGE_RANGE; at++) {
        if ((numbers[at] >= low && numbers[at] <= high) || (!isBounded && isUnbounded(kinds[at])))
          add(start + at, start + at);
      }
    }
    if (start <= last) add(start, last);
    return found;
  }

  private add(number: number): RangeValues {
    const range = new RangeValues(() => {
      this.ranges[number] = undefined;
    });
    this.ranges[number] = range;
    range.isUsed = true;
    this.clock.add(range, RANGE_BYTES);
    return range;
  }
}
