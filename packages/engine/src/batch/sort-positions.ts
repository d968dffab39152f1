import type { Vector } from "./batch.ts";

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;
const WORD = 2 ** 32;
/** Below this, clearing the digit counts costs more than comparing does. */
const SHORTEST_RADIX = 96;
const counts = new Int32Array(DIGIT_MASK + 2);

export function isAscending(vector: Vector): boolean {
  for (let at = 1; at < vector.length; at++) if (vector[at] < vector[at - 1]) return false;
  return true;
}

export function allPositions(length: number): Int32Array {
  const positions = new Int32Array(length);
  for (let at = 0; at < length; at++) positions[at] = at;
  return positions;
}

/** Reorders `positions`, stably, so that the whole numbers that they point to ascend. It may reuse the array. */
export function sortPositions(keys: Vector, positions: Int32Array): Int32Array {
  if (positions.length < SHORTEST_RADIX) return insertionSort(keys, positions);
  let low = Number.POSITIVE_INFINITY;
  let high = Number.NEGATIVE_INFINITY;
  for (let at = 0; at < keys.length; at++) {
    if (keys[at] < low) low = keys[at];
    if (keys[at] > high) high = keys[at];
  }
  const span = high - low;
  const words = new Uint32Array(positions.length);
  for (let at = 0; at < words.length; at++) words[at] = keys[positions[at]] - low;
  const sorted = radixSort(words, positions, Math.min(span, WORD - 1));
  if (span < WORD) return sorted;
  for (let at = 0; at < words.length; at++) words[at] = (keys[sorted[at]] - low) / WORD;
  return radixSort(words, sorted, span / WORD);
}

function insertionSort(keys: Vector, positions: Int32Array): Int32Array {
  for (let next = 1; next < positions.length; next++) {
    const position = positions[next];
    let at = next;
    for (; at > 0 && keys[positions[at - 1]] > keys[position]; at--) positions[at] = positions[at - 1];
    positions[at] = position;
  }
  return positions;
}

function radixSort(unsortedWords: Uint32Array, unsorted: Int32Array, largest: number): Int32Array {
  const { length } = unsorted;
  let [words, spareWords] = [unsortedWords, new Uint32Array(length) as Uint32Array];
  let [positions, spare] = [unsorted, new Int32Array(length) as Int32Array];
  for (let shift = 0; shift < 32 && largest >>> shift > 0; shift += DIGIT_BITS) {
    counts.fill(0);
    for (let at = 0; at < length; at++) counts[((words[at] >>> shift) & DIGIT_MASK) + 1]++;
    for (let digit = 1; digit <= DIGIT_MASK; digit++) counts[digit] += counts[digit - 1];
    for (let at = 0; at < length; at++) {
      const to = counts[(words[at] >>> shift) & DIGIT_MASK]++;
      spareWords[to] = words[at];
      spare[to] = positions[at];
    }
    [words, spareWords, positions, spare] = [spareWords, words, spare, positions];
  }
  return positions;
}
