const FREE = 0;
const GROWTH = 4;

/** Consecutive morsels, by their numbers. */
export type Stretch = readonly [from: number, to: number];

/** The memory in which threads claim the morsels of one run. It can be posted to another thread. */
export interface Claims {
  readonly morsels: number;
  readonly threads: number;
  /** Whether a thread that has finished its own morsels takes those of others. */
  readonly steals: boolean;
  /** For each morsel, one more than the thread that has it. */
  readonly cells: Int32Array;
}

export function newClaims(morsels: number, threads: number, steals: boolean): Claims {
  const cells = new Int32Array(new SharedArrayBuffer(morsels * Int32Array.BYTES_PER_ELEMENT));
  return { morsels, threads, steals, cells };
}

/** It is final once the first thread finds nothing more to claim, if threads steal. */
export function claimedBy({ cells }: Claims, thread: number): number[] {
  return [...cells.keys()].filter((morsel) => Atomics.load(cells, morsel) === thread + 1);
}

/** For one thread to run these morsels again. */
export function claimsOf(free: readonly number[], { morsels }: Claims): Claims {
  const cells = new Int32Array(morsels).fill(1);
  for (const morsel of free) cells[morsel] = FREE;
  return { morsels, threads: 1, steals: true, cells };
}

/**
 * Claims morsels for a thread, a stretch whenever it asks. Each thread starts on a share of its own, so that it meets
 * the same blocks from run to run, and then takes from the end of the longest share that is left. It takes half of
 * what it finds, so that all end together. One that `isCold` starts small, or the others might have to wait for it.
 */
export function* claim(claims: Claims, thread: number, isCold: boolean): Iterable<Stretch> {
  const { morsels, threads, cells } = claims;
  const take = (morsel: number): boolean => Atomics.compareExchange(cells, morsel, FREE, thread + 1) === FREE;
  let most = isCold ? 1 : morsels;
  const portionOf = (length: number): number => {
    const portion = Math.min(most, Math.ceil(length / 2));
    most *= GROWTH;
    return portion;
  };

  const [start, end] = [thread, thread + 1].map((each) => Math.floor((each * morsels) / threads));
  for (let from = start, to = start; ; from = to) {
    const stop = from + portionOf(freeUpTo(cells, from, end) - from);
    while (to < stop && take(to)) to++;
    if (to === from) break;
    yield [from, to];
  }
  while (claims.steals) {
    const [first, to] = longestFree(claims);
    if (first === to) return;
    const stop = to - portionOf(to - first);
    let from = to;
    while (from > stop && take(from - 1)) from--;
    if (from < to) yield [from, to];
  }
}

function freeUpTo(cells: Int32Array, from: number, end: number): number {
  let to = from;
  while (to < end && Atomics.load(cells, to) === FREE) to++;
  return to;
}

function longestFree({ cells, morsels }: Claims): Stretch {
  let longest: Stretch = [0, 0];
  for (let from = 0; from < morsels; ) {
    const to = freeUpTo(cells, from, morsels);
    if (to - from > longest[1] - longest[0]) longest = [from, to];
    from = to + 1;
  }
  return longest;
}
