// A sequence is cut into groups. Each group stores a base and, in as few bits as the largest needs,
// how far each value (or each step from the value before) is above it.

const GROUP: i32 = 128;
const STEPS: u32 = 0x80;
/** Added to a whole number below it, this puts the number into the low bits of the sum. */
export const TWO_TO_52: f64 = 4503599627370496;

/** Where the next byte is written or read. */
let position: usize = 0;

export function moveTo(address: usize): void {
  position = address;
}

export function reached(): usize {
  return position;
}

export function valueAt(values: usize, at: i32): f64 {
  return load<f64>(values + (at << 3));
}

export function setValue(values: usize, at: i32, value: f64): void {
  store<f64>(values + (at << 3), value);
}

/** The values at `at` and after it. */
export function pairAt(values: usize, at: i32): v128 {
  return v128.load(values + (at << 3));
}

export function lesserOf(pair: v128): f64 {
  return min(f64x2.extract_lane(pair, 0), f64x2.extract_lane(pair, 1));
}

export function greaterOf(pair: v128): f64 {
  return max(f64x2.extract_lane(pair, 0), f64x2.extract_lane(pair, 1));
}

/** Seven bits a byte. */
export function writeNumber(value: u64): void {
  let rest = value;
  for (; rest >= 0x80; rest >>= 7) store<u8>(position++, rest | 0x80);
  store<u8>(position++, rest);
}

export function readNumber(): u64 {
  let value: u64 = 0;
  let byte: u64 = 0x80;
  for (let shift: u64 = 0; byte >= 0x80; shift += 7) {
    byte = load<u8>(position++);
    value |= (byte & 0x7f) << shift;
  }
  return value;
}

function writeSigned(value: f64): void {
  const whole = i64(value);
  writeNumber((whole << 1) ^ (whole >> 63));
}

function readSigned(): i64 {
  const folded = readNumber();
  return i64(folded >> 1) ^ -i64(folded & 1);
}

/** Writes `count` values, which must all be in `[origin, origin + 2^49)`. */
export function packSequence(values: usize, count: i32, origin: f64): void {
  for (let start = 0; start < count; start += GROUP) {
    packGroup(values + (start << 3), min(GROUP, count - start), start === 0 ? origin : valueAt(values, start - 1));
  }
}

export function unpackSequence(values: usize, count: i32, origin: f64): void {
  for (let start = 0; start < count; start += GROUP) {
    unpackGroup(values + (start << 3), min(GROUP, count - start), start === 0 ? origin : valueAt(values, start - 1));
  }
}

function bitsFor(spread: f64): u32 {
  return 64 - u32(clz(i64(spread)));
}

function packGroup(values: usize, count: i32, before: f64): void {
  const first = valueAt(values, 0);
  const last = valueAt(values, count - 1);
  let lows = f64x2(first, last);
  let highs = lows;
  let lowSteps = f64x2.splat(last - valueAt(values, max(count - 2, 0)));
  let highSteps = lowSteps;
  for (let at = 1; at + 1 < count; at += 2) {
    const pair = pairAt(values, at);
    const steps = f64x2.sub(pair, pairAt(values, at - 1));
    lows = f64x2.pmin(lows, pair);
    highs = f64x2.pmax(highs, pair);
    lowSteps = f64x2.pmin(lowSteps, steps);
    highSteps = f64x2.pmax(highSteps, steps);
  }
  const low = lesserOf(lows);
  const lowStep = lesserOf(lowSteps);
  const valueBits = bitsFor(greaterOf(highs) - low);
  const stepBits = bitsFor(greaterOf(highSteps) - lowStep);
  if (valueBits <= stepBits) {
    store<u8>(position++, valueBits);
    writeSigned(low - before);
    packExcesses(values, count, valueBits, low, false);
  } else {
    store<u8>(position++, stepBits | STEPS);
    writeSigned(first - before);
    writeSigned(lowStep);
    packExcesses(values + 8, count - 1, stepBits, lowStep, true);
  }
}

// Each write takes eight bytes, and the next one starts at the first of them that is not full.
function packExcesses(values: usize, count: i32, bits: u32, base: f64, ofSteps: bool): void {
  if (bits === 0) return;
  let target = position;
  let word: u64 = 0;
  let used: u32 = 0;
  for (let at = 0; at < count; at++) {
    const value = ofSteps ? valueAt(values, at) - valueAt(values, at - 1) : valueAt(values, at);
    word |= (reinterpret<u64>(value - base + TWO_TO_52) ^ reinterpret<u64>(TWO_TO_52)) << used;
    store<u64>(target, word);
    used += bits;
    target += used >> 3;
    word >>= used & ~7;
    used &= 7;
  }
  position = target + usize(used > 0);
}

function excessAt(start: usize, bit: u32, mask: u64): i64 {
  return (load<u64>(start + (bit >> 3)) >> (bit & 7)) & mask;
}

function unpackGroup(values: usize, count: i32, before: f64): void {
  const header: u32 = load<u8>(position++);
  const bits = header & ~STEPS;
  const mask = (u64(1) << bits) - 1;
  const base = i64(before) + readSigned();
  let bit: u32 = 0;
  if (header < STEPS) {
    const start = position;
    for (let at = 0; at < count; at++, bit += bits) setValue(values, at, f64(base + excessAt(start, bit, mask)));
  } else {
    const lowStep = readSigned();
    const start = position;
    let value = base;
    setValue(values, 0, f64(value));
    for (let at = 1; at < count; at++, bit += bits) {
      value += lowStep + excessAt(start, bit, mask);
      setValue(values, at, f64(value));
    }
  }
  position += (bit + 7) >> 3;
}
