export type Range = readonly [first: number, last: number];

/** Ranges of code points, in order, with a gap between any two. */
export type CharacterSet = readonly Range[];

const LAST_CODE_POINT = 0x10ffff;

export const EVERY_CHARACTER: CharacterSet = [[0, LAST_CODE_POINT]];

/** Takes ranges in any order, which may overlap. */
export function setOf(ranges: readonly Range[]): CharacterSet {
  const set: [number, number][] = [];
  for (const [first, last] of ranges.toSorted(([left], [right]) => left - right)) {
    const previous = set.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else set.push([first, last]);
  }
  return set;
}

/** From a list in hexadecimal, such as `9-A,D,20`. */
export function parseSet(list: string): CharacterSet {
  return setOf(
    list.split(",").map((range) => {
      const [first, last = first] = range.split("-").map((hex) => Number.parseInt(hex, 16));
      return [first, last];
    }),
  );
}

export function complement(set: CharacterSet): CharacterSet {
  return [0, ...set.map(([, last]) => last + 1)]
    .map((first, index): Range => [first, (set[index]?.[0] ?? LAST_CODE_POINT + 1) - 1])
    .filter(([first, last]) => first <= last);
}

export function difference(whole: CharacterSet, part: CharacterSet): CharacterSet {
  return complement(setOf([...complement(whole), ...part]));
}

export function contains(set: CharacterSet, code: number): boolean {
  let low = 0;
  let high = set.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (code > set[middle][1]) low = middle + 1;
    else high = middle;
  }
  return low < set.length && code >= set[low][0];
}
