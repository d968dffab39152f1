import type { Vector } from "./batch.ts";
import { IdWindow } from "./id-window.ts";
import { isAscending } from "./sort-positions.ts";

const EMPTY = -1;
const INITIAL_CAPACITY = 8;
const HIGH_WORD = 2 ** -32;

/** Never written to. */
let zeros = new Int32Array(0);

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
  /** It has one of the two, or neither for as long as single ids have come in ascending order and none was looked for. */
  private buckets: Int32Array | undefined = undefined;
  private window: IdWindow | undefined = undefined;
  /** The bounds of single ids, once it has either. */
  private low = Number.POSITIVE_INFINITY;
  private high = -1;

  constructor(width: number) {
    this.fields = Array.from({ length: width }, () => new Float64Array(INITIAL_CAPACITY));
  }

  get byteSize(): number {
    return this.capacity * 8 * this.fields.length + (this.window?.byteSize ?? this.capacity * 8);
  }

  /** The number of each tuple, adding those that are new. The caller must not change them. */
  add(keys: readonly Vector[], length: number): Int32Array {
    if (keys.length === 0 || length === 0) {
      this.size ||= Math.min(length, 1);
      zeros = grown(zeros, length);
      return zeros.subarray(0, length);
    }
    const numbers = new Int32Array(length);
    this.makeRoom(this.size + length);
    if (keys.length === 1) {
      if (!this.buckets && !this.window && this.ascendsFromLast(keys[0], length)) return this.append(keys[0], numbers);
      this.fit(keys[0], length);
    }
    if (this.window) this.size = this.window.add(keys[0], numbers, this.fields[0], this.size);
    else this.hash(keys, this.buckets ?? this.rehash(), numbers, true);
    return numbers;
  }

  /** The number of each tuple, or -1. */
  find(keys: readonly Vector[], length: number): Int32Array {
    const numbers = new Int32Array(length);
    if (keys.length === 0 || this.size === 0) return numbers.fill(this.size - 1);
    if (keys.length === 1 && !this.buckets && !this.window) this.fit(keys[0], 0);
    if (this.window) this.window.find(keys[0], numbers);
    else this.hash(keys, this.buckets ?? this.rehash(), numbers, false);
    return numbers;
  }

  /** Chooses between a window and buckets, for the ids so far and some more. */
  private fit(ids: Vector, length: number): void {
    const [stored] = this.fields;
    let { low, high } = this;
    if (high < 0 && this.size > 0) [low, high] = [stored[0], stored[this.size - 1]];
    for (let at = 0; at < length; at++) {
      if (ids[at] < low) low = ids[at];
      if (ids[at] > high) high = ids[at];
    }
    [this.low, this.high] = [low, high];
    if (this.window?.covers(low, high)) return;
    // Once it hashes, only the ids that it has can talk it out of that, since the next batch may be a short one.
    this.window = IdWindow.open(low, high, this.size + (this.buckets ? 0 : length), this.window !== undefined);
    if (!this.window) return;
    this.buckets = undefined;
    this.window.add(stored, new Int32Array(this.size), stored, 0);
  }

  private hash(keys: readonly Vector[], buckets: Int32Array, numbers: Int32Array, adding: boolean): void {
    if (keys.length === 1) this.numberIds(keys[0], buckets, numbers, adding);
    else if (keys.length === 2) this.numberPairs(keys[0], keys[1], buckets, numbers, adding);
    else this.numberTuples(keys, buckets, numbers, adding);
  }

  private ascendsFromLast(ids: Vector, length: number): boolean {
    return isAscending(ids.subarray(0, length)) && (this.size === 0 || ids[0] >= this.fields[0][this.size - 1]);
  }

  private append(ids: Vector, numbers: Int32Array): Int32Array {
    const { length } = numbers;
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

  /** Neighbours are often equal, and are then looked up once. */
  private numberIds(ids: Vector, buckets: Int32Array, numbers: Int32Array, adding: boolean): void {
    const [stored] = this.fields;
    const mask = buckets.length - 1;
    let { size } = this;
    for (let at = 0, number = EMPTY, id = -1; at < numbers.length; numbers[at++] = number) {
      if (ids[at] === id) continue;
      id = ids[at];
      let bucket = mix(0, id) & mask;
      for (number = buckets[bucket]; number !== EMPTY && stored[number] !== id; number = buckets[bucket]) {
        bucket = (bucket + 1) & mask;
      }
      if (number !== EMPTY || !adding) continue;
      number = size++;
      buckets[bucket] = number;
      stored[number] = id;
    }
    this.size = size;
  }

  private numberPairs(
    firsts: Vector,
    seconds: Vector,
    buckets: Int32Array,
    numbers: Int32Array,
    adding: boolean,
  ): void {
    const [storedFirsts, storedSeconds] = this.fields;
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
    this.hash(fields, buckets, numbers, true);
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
