import type { Vector } from "./batch.ts";
import { isAscending } from "./sort-positions.ts";

const EMPTY = -1;
const INITIAL_CAPACITY = 8;
const HIGH_WORD = 2 ** -32;

function mix(hash: number, id: number): number {
  const mixed = (Math.imul(hash ^ (id | 0), 0x9e3779b1) + Math.imul((id * HIGH_WORD) | 0, 0x85ebca6b)) | 0;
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
    return this.number(keys, length, true);
  }

  /** The number of each tuple, or -1. */
  find(keys: readonly Vector[], length: number): Int32Array {
    if (keys.length === 0) return new Int32Array(length).fill(this.size - 1);
    return this.number(keys, length, false);
  }

  private number(keys: readonly Vector[], length: number, adding: boolean): Int32Array {
    const numbers = new Int32Array(length);
    const buckets = this.buckets ?? this.rehash();
    if (keys.length <= 2) this.numberPairs(keys[0], keys[keys.length - 1], buckets, numbers, adding);
    else this.numberTuples(keys, buckets, numbers, adding);
    return numbers;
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

  /** A single id goes as a pair with itself. Neighbours are often equal, and are then looked up once. */
  private numberPairs(
    firsts: Vector,
    seconds: Vector,
    buckets: Int32Array,
    numbers: Int32Array,
    adding: boolean,
  ): void {
    const storedFirsts = this.fields[0];
    const storedSeconds = this.fields[this.fields.length - 1];
    const mask = buckets.length - 1;
    let { size } = this;
    for (let at = 0, number = EMPTY, first = -1, second = -1; at < numbers.length; numbers[at++] = number) {
      if (firsts[at] === first && seconds[at] === second) continue;
      first = firsts[at];
      second = seconds[at];
      let bucket = mix(mix(0, first), second) & mask;
      for (number = buckets[bucket]; number !== EMPTY; number = buckets[bucket]) {
        if (storedSeconds[number] === second && storedFirsts[number] === first) break;
        bucket = (bucket + 1) & mask;
      }
      if (number !== EMPTY || !adding) continue;
      number = size++;
      buckets[bucket] = number;
      storedFirsts[number] = first;
      storedSeconds[number] = second;
    }
    this.size = size;
  }

  private numberTuples(keys: readonly Vector[], buckets: Int32Array, numbers: Int32Array, adding: boolean): void {
    const { fields } = this;
    const { length } = numbers;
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
  }

  private makeRoom(size: number): void {
    if (size <= this.capacity) return;
    while (this.capacity < size) this.capacity *= 2;
    this.fields = this.fields.map((field) => grown(field, this.capacity));
    if (this.buckets) this.rehash();
  }

  private rehash(): Int32Array {
    const buckets = new Int32Array(this.capacity * 2).fill(EMPTY);
    const { fields, size } = this;
    const numbers = new Int32Array(size);
    // Each tuple is added again, over itself.
    this.size = 0;
    if (fields.length <= 2) this.numberPairs(fields[0], fields[fields.length - 1], buckets, numbers, true);
    else this.numberTuples(fields, buckets, numbers, true);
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
