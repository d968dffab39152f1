import type { Vector } from "./batch.ts";
import { isAscending } from "./sort-positions.ts";

const EMPTY = -1;
const INITIAL_CAPACITY = 8;
const HIGH_WORD = 2 ** -32;

function mix(hash: number, id: number): number {
  const mixed = Math.imul(hash ^ (id | 0), 0x9e3779b1) + Math.imul((id * HIGH_WORD) | 0, 0x85ebca6b);
  return mixed ^ (mixed >>> 15);
}

export function hashTuple(keys: readonly Vector[], at: number, seed: number): number {
  let hash = seed;
  for (let field = 0; field < keys.length; field++) hash = mix(hash, keys[field][at]);
  return hash;
}

/** A hash table that numbers distinct tuples of ids 0, 1, 2 and so on, in the order in which it first sees them. */
export class TupleTable {
  size = 0;
  /** The tuples by number, a vector for each field, longer than `size`. */
  fields: Vector[];
  private capacity = INITIAL_CAPACITY;
  /** Missing for as long as single ids have come in ascending order, as from a scan, and none was looked for. */
  private buckets: Int32Array | undefined;

  constructor(width: number) {
    this.fields = Array.from({ length: width }, () => new Float64Array(INITIAL_CAPACITY));
  }

  get byteSize(): number {
    return this.capacity * 8 * (this.fields.length + 1);
  }

  /** The number of each tuple, adding those that are new. */
  add(keys: readonly Vector[], length: number): Int32Array {
    if (keys.length === 0) {
      this.size ||= Math.min(length, 1);
      return new Int32Array(length);
    }
    this.makeRoom(this.size + length);
    if (keys.length === 1 && !this.buckets && this.ascendsFromLast(keys[0], length))
      return this.append(keys[0], length);
    return keys.length === 1 ? this.numberIds(keys[0], length, true) : this.numberTuples(keys, length, true);
  }

  /** The number of each tuple, or -1. */
  find(keys: readonly Vector[], length: number): Int32Array {
    if (keys.length === 0) return new Int32Array(length).fill(this.size - 1);
    return keys.length === 1 ? this.numberIds(keys[0], length, false) : this.numberTuples(keys, length, false);
  }

  private ascendsFromLast(ids: Vector, length: number): boolean {
    return isAscending(ids.subarray(0, length)) && (this.size === 0 || ids[0] >= this.fields[0][this.size - 1]);
  }

  private append(ids: Vector, length: number): Int32Array {
    const numbers = new Int32Array(length);
    const stored = this.fields[0];
    let last = this.size - 1;
    for (let at = 0, previous = last < 0 ? -1 : stored[last]; at < length; previous = ids[at++]) {
      last += Number(ids[at] !== previous);
      stored[last] = ids[at];
      numbers[at] = last;
    }
    this.size = last + 1;
    return numbers;
  }

  private numberIds(ids: Vector, length: number, adding: boolean): Int32Array {
    const numbers = new Int32Array(length);
    const buckets = this.buckets ?? this.rehash();
    const stored = this.fields[0];
    const mask = buckets.length - 1;
    let previous = -1;
    let number = EMPTY;
    for (let at = 0; at < length; at++) {
      const id = ids[at];
      if (id !== previous) {
        previous = id;
        let bucket = mix(0, id) & mask;
        for (number = buckets[bucket]; number !== EMPTY && stored[number] !== id; number = buckets[bucket]) {
          bucket = (bucket + 1) & mask;
        }
        if (number === EMPTY && adding) {
          number = this.size++;
          buckets[bucket] = number;
          stored[number] = id;
        }
      }
      numbers[at] = number;
    }
    return numbers;
  }

  private numberTuples(keys: readonly Vector[], length: number, adding: boolean): Int32Array {
    const numbers = new Int32Array(length);
    const { fields } = this;
    const buckets = this.buckets ?? this.rehash();
    const mask = buckets.length - 1;
    for (let at = 0; at < length; at++) {
      let bucket = hashTuple(keys, at, 0) & mask;
      let number = buckets[bucket];
      while (number !== EMPTY) {
        let field = 0;
        while (field < keys.length && fields[field][number] === keys[field][at]) field++;
        if (field === keys.length) break;
        bucket = (bucket + 1) & mask;
        number = buckets[bucket];
      }
      if (number === EMPTY && adding) {
        number = this.size++;
        buckets[bucket] = number;
        for (let field = 0; field < keys.length; field++) fields[field][number] = keys[field][at];
      }
      numbers[at] = number;
    }
    return numbers;
  }

  private makeRoom(size: number): void {
    if (size <= this.capacity) return;
    while (this.capacity < size) this.capacity *= 2;
    this.fields = this.fields.map((field) => grown(field, this.capacity));
    if (this.buckets) this.rehash();
  }

  private rehash(): Int32Array {
    const buckets = new Int32Array(this.capacity * 2).fill(EMPTY);
    const mask = buckets.length - 1;
    for (let number = 0; number < this.size; number++) {
      let bucket = hashTuple(this.fields, number, 0) & mask;
      while (buckets[bucket] !== EMPTY) bucket = (bucket + 1) & mask;
      buckets[bucket] = number;
    }
    this.buckets = buckets;
    return buckets;
  }
}

/** The same array when it is long enough, else a longer copy, filled up with zeros. */
export function grown<Numbers extends Float64Array | Int32Array | Uint8Array>(array: Numbers, length: number): Numbers {
  if (array.length >= length) return array;
  const longer = new (array.constructor as new (length: number) => Numbers)(Math.max(length, array.length * 2));
  longer.set(array);
  return longer;
}

/** Where each of the `count` numbers from `first` on appears first. They appear in ascending order. */
export function firstPositions(numbers: Int32Array, first: number, count: number): Int32Array {
  const positions = new Int32Array(count);
  for (let at = 0, found = 0; found < count; at++) {
    if (numbers[at] === first + found) positions[found++] = at;
  }
  return positions;
}
