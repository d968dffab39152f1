// AssemblyScript. `make generate` compiles it into src/gen/codec-kernel.ts.
import { intersectRuns } from "./intersect";
import {
  greaterOf,
  lesserOf,
  moveTo,
  packSequence,
  pairAt,
  reached,
  readNumber,
  setValue,
  unpackSequence,
  valueAt,
  writeNumber,
} from "./sequence";

export { FROMS, MOST_WANTED, OWNERS, TOS, WANTED } from "./intersect";

/** The most values that one call takes. Part of the stored format. */
export const STRETCH: i32 = 8192;

const TAGS: i32 = 16;
const TAG_UNIT: f64 = 562949953421312;
const SHORTEST_USEFUL_RUN: i32 = 3;
/** In place of a number of runs: the values follow as they are. */
const NO_RUNS: i32 = 0;
/** With room for the writes that overrun the end. */
const VECTOR_BYTES: i32 = 8 * STRETCH + 64;

/** The caller's side of both calls. No encoding takes more than eight bytes a value. */
export const VALUES: usize = memory.data(VECTOR_BYTES, 16);
export const BYTES: usize = memory.data(VECTOR_BYTES, 16);

/** Where runs are listed. The starts are 32-bit numbers, and the end of the last run follows them. */
export const RUN_VALUES: usize = memory.data(VECTOR_BYTES, 16);
export const RUN_LENGTHS: usize = memory.data(VECTOR_BYTES, 16);
export const RUN_STARTS: usize = memory.data(VECTOR_BYTES / 2, 16);

const TURNS: usize = memory.data(VECTOR_BYTES, 16);
const BY_TAG: usize = memory.data(VECTOR_BYTES, 16);
/** For each rank of a tag: its number of values, and the address of its next one. */
const COUNTS: usize = memory.data(4 * TAGS, 16);
const CURSORS: usize = memory.data(4 * TAGS, 16);

/** Encodes `length` of `VALUES` into `BYTES`, and gives the size of that. */
export function encode(length: i32): usize {
  moveTo(BYTES);
  const runs = countRuns(length);
  if (runs * SHORTEST_USEFUL_RUN > length) {
    writeNumber(NO_RUNS);
    writeValues(VALUES, length);
  } else {
    listRuns(length, runs);
    writeNumber(runs);
    writeValues(RUN_VALUES, runs);
    packSequence(RUN_LENGTHS, runs, 0);
  }
  return reached() - BYTES;
}

/** Decodes `BYTES` into `length` of `VALUES`. */
export function decode(length: i32): void {
  moveTo(BYTES);
  const runs = i32(readNumber());
  if (runs === NO_RUNS) {
    readValues(VALUES, length);
    return;
  }
  readValues(RUN_VALUES, runs);
  unpackSequence(RUN_LENGTHS, runs, 0);
  for (let run = 0, start = VALUES; run < runs; run++) {
    const pair = f64x2.splat(valueAt(RUN_VALUES, run));
    const end = start + (i32(valueAt(RUN_LENGTHS, run)) << 3);
    // Most runs take one round, and the next run overwrites what this one wrote too much.
    for (; start < end; start += 64) {
      v128.store(start, pair);
      v128.store(start, pair, 16);
      v128.store(start, pair, 32);
      v128.store(start, pair, 48);
    }
    start = end;
  }
}

/** Decodes `BYTES` as `findRuns` would list its values. Runs that are stored as such are not spelt out on the way. */
export function decodeRuns(length: i32): i32 {
  moveTo(BYTES);
  const runs = i32(readNumber());
  if (runs === NO_RUNS) {
    readValues(VALUES, length);
    return findRuns(length, 0);
  }
  readValues(RUN_VALUES, runs);
  unpackSequence(RUN_LENGTHS, runs, 0);
  listStarts(runs, 0);
  return runs;
}

/** Counts the runs in `length` of `VALUES`. Unless each value is one, it lists them, as starting from `first`. */
export function findRuns(length: i32, first: i32): i32 {
  const runs = countRuns(length);
  if (runs === length) return runs;
  listRuns(length, runs);
  listStarts(runs, first);
  return runs;
}

/** Looks for `wanted` of `WANTED` among the runs that the caller has listed. */
export function intersect(runs: i32, wanted: i32, first: i32): i32 {
  return intersectRuns(RUN_VALUES, RUN_STARTS, runs, wanted, first);
}

function listStarts(runs: i32, first: i32): void {
  for (let run = 0, start = first; run <= runs; start += i32(valueAt(RUN_LENGTHS, run++))) {
    store<i32>(RUN_STARTS + (run << 2), start);
  }
}

function countRuns(length: i32): i32 {
  let changes = i64x2.splat(0);
  let at = 1;
  for (; at + 1 < length; at += 2) changes = i64x2.sub(changes, f64x2.ne(pairAt(VALUES, at), pairAt(VALUES, at - 1)));
  const endsInChange = at < length && valueAt(VALUES, at) !== valueAt(VALUES, at - 1);
  return 1 + i32(i64x2.extract_lane(changes, 0) + i64x2.extract_lane(changes, 1)) + i32(endsInChange);
}

// Where a run ends cannot be predicted, so every value is taken for the last of its run.
function listRuns(length: i32, runs: i32): void {
  for (let at = 0, run = 0; at < length; at++) {
    setValue(RUN_VALUES, run, valueAt(VALUES, at));
    setValue(RUN_LENGTHS, run, at + 1);
    run += i32(valueAt(VALUES, at) !== valueAt(VALUES, at + 1));
  }
  for (let run = runs - 1; run > 0; run--) {
    setValue(RUN_LENGTHS, run, valueAt(RUN_LENGTHS, run) - valueAt(RUN_LENGTHS, run - 1));
  }
}

function tagOf(id: f64): i32 {
  return i32(id * (1 / TAG_UNIT));
}

/** One bit for each tag. */
function tagsIn(values: usize, length: i32): u32 {
  let lows = f64x2.splat(valueAt(values, length - 1));
  let highs = lows;
  for (let at = 0; at + 1 < length; at += 2) {
    lows = f64x2.pmin(lows, pairAt(values, at));
    highs = f64x2.pmax(highs, pairAt(values, at));
  }
  let tags: u32 = 1 << tagOf(lesserOf(lows));
  if (tags === 1 << tagOf(greaterOf(highs))) return tags;
  for (let at = 0; at < length; at++) tags |= 1 << tagOf(valueAt(values, at));
  return tags;
}

/** The first id of the lowest of the tags. */
function originOf(tags: u32): f64 {
  return f64(ctz(tags)) * TAG_UNIT;
}

/** Ids of different tags are far apart, so each tag gets a sequence of its own, and one more says whose turn it is. */
function writeValues(values: usize, length: i32): void {
  const tags = tagsIn(values, length);
  writeNumber(tags);
  if (popcnt(tags) === 1) {
    packSequence(values, length, originOf(tags));
    return;
  }
  for (let at = 0; at < length; at++) setValue(TURNS, at, popcnt(tags & ((1 << tagOf(valueAt(values, at))) - 1)));
  packSequence(TURNS, length, 0);
  startCursors(length);
  for (let at = 0; at < length; at++) store<f64>(takeTurn(at), valueAt(values, at));
  for (let left = tags, rank = 0, start = BY_TAG; left !== 0; left &= left - 1, start += countOf(rank++) << 3) {
    packSequence(start, countOf(rank), originOf(left));
  }
}

function readValues(values: usize, length: i32): void {
  const tags = u32(readNumber());
  if (popcnt(tags) === 1) {
    unpackSequence(values, length, originOf(tags));
    return;
  }
  unpackSequence(TURNS, length, 0);
  startCursors(length);
  for (let left = tags, rank = 0, start = BY_TAG; left !== 0; left &= left - 1, start += countOf(rank++) << 3) {
    unpackSequence(start, countOf(rank), originOf(left));
  }
  for (let at = 0; at < length; at++) setValue(values, at, load<f64>(takeTurn(at)));
}

function countOf(rank: i32): i32 {
  return load<i32>(COUNTS + (rank << 2));
}

/** Counts the turns of each rank, and points its cursor at the start of its part of `BY_TAG`. */
function startCursors(length: i32): void {
  memory.fill(COUNTS, 0, 4 * TAGS);
  for (let at = 0; at < length; at++) {
    const rank = i32(valueAt(TURNS, at));
    store<i32>(COUNTS + (rank << 2), countOf(rank) + 1);
  }
  for (let rank = 0, start = BY_TAG; rank < TAGS; start += countOf(rank++) << 3) {
    store<usize>(CURSORS + (rank << 2), start);
  }
}

/** The address in `BY_TAG` of the value whose turn is at `at`. */
function takeTurn(at: i32): usize {
  const cursor = CURSORS + (i32(valueAt(TURNS, at)) << 2);
  const address = load<usize>(cursor);
  store<usize>(cursor, address + 8);
  return address;
}
