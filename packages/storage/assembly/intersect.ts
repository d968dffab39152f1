// Finds ascending ids among the runs of a block. A merge would mispredict a branch, or wait for a comparison, at each
// step. This notes the runs of one window of ids in a table, and then looks each wanted id up there.
import { TWO_TO_52, valueAt } from "./sequence";

/** The table stays in the processor's nearest cache. */
const WINDOW: i32 = 8192;
/** For each id of the window, its run. What earlier windows left is told apart by the run's id. */
const TABLE: usize = memory.data(2 * WINDOW, 16);

/** The most ids that one call looks for. */
export const MOST_WANTED: i32 = 8192;
export const WANTED: usize = memory.data(8 * MOST_WANTED, 16);
/** The hits, as 32-bit numbers. */
export const OWNERS: usize = memory.data(4 * MOST_WANTED, 16);
export const FROMS: usize = memory.data(4 * MOST_WANTED, 16);
export const TOS: usize = memory.data(4 * MOST_WANTED, 16);

function entryOf(id: f64, low: f64): usize {
  return TABLE + (usize(reinterpret<u64>(id - low + TWO_TO_52)) << 1);
}

/** Whether the four ids at two addresses are. */
function areSame(one: usize, other: usize): bool {
  const firsts = f64x2.eq(v128.load(one), v128.load(other));
  return i64x2.all_true(v128.and(firsts, f64x2.eq(v128.load(one, 16), v128.load(other, 16))));
}

/** Lists a hit for each of `WANTED` that is among `ids`, owned by its position from `first` on. Gives their number. */
export function intersectRuns(ids: usize, starts: usize, runs: i32, wanted: i32, first: i32): i32 {
  let hits: usize = 0;
  for (let at = 0, run = 0; at < wanted && run < runs; ) {
    // Where all nodes have both predicates, the two sides are the same.
    const before = run;
    for (; at + 4 <= wanted && run + 4 <= runs && areSame(WANTED + (at << 3), ids + (run << 3)); hits += 16) {
      v128.store(OWNERS + hits, i32x4.add(i32x4.splat(first + at), i32x4(0, 1, 2, 3)));
      v128.store(FROMS + hits, v128.load(starts + (run << 2)));
      v128.store(TOS + hits, v128.load(starts + (run << 2), 4));
      at += 4;
      run += 4;
    }
    if (at === wanted) break;
    // The next wanted id may repeat the last.
    run -= i32(run > before);
    const low = max(valueAt(WANTED, at), valueAt(ids, run));
    const high = low + WINDOW;
    while (run < runs && valueAt(ids, run) < low) run++;
    while (at < wanted && valueAt(WANTED, at) < low) at++;
    for (; run < runs && valueAt(ids, run) < high; run++) store<u16>(entryOf(valueAt(ids, run), low), run);
    for (; at < wanted && valueAt(WANTED, at) < high; at++) {
      const id = valueAt(WANTED, at);
      const found: i32 = load<u16>(entryOf(id, low));
      // The hit is written in any case, and stays only if it is one.
      store<i32>(OWNERS + hits, first + at);
      store<i32>(FROMS + hits, load<i32>(starts + (found << 2)));
      store<i32>(TOS + hits, load<i32>(starts + (found << 2), 4));
      hits += usize(i32(valueAt(ids, found) === id) & i32(found < runs)) << 2;
    }
  }
  return i32(hits >> 2);
}
