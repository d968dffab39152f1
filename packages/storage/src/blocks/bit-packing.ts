import type { ByteReader, ByteWriter } from "./bytes.ts";

// A sequence is cut into groups. Each group stores a base and, in as few bits as the largest needs,
// how far each value (or each step from the value before) is above it.

const GROUP = 128;
const STEPS = 0x80;
/** The most bits that one unaligned 32-bit read is sure to cover. Wider groups take two planes. */
const PLANE_BITS = 25;
const PLANE = 2 ** PLANE_BITS;

const lowPlane = new Int32Array(GROUP);
const highPlane = new Int32Array(GROUP);

/** Writes `values[from, to)`, which must all be in `[origin, origin + 2^49)`. */
export function packSequence(out: ByteWriter, values: Float64Array, from: number, to: number, origin: number): void {
  for (let start = from; start < to; start += GROUP) {
    packGroup(out, values, start, Math.min(start + GROUP, to), start === from ? origin : values[start - 1]);
  }
}

export function unpackSequence(
  input: ByteReader,
  values: Float64Array,
  from: number,
  to: number,
  origin: number,
): void {
  for (let start = from; start < to; start += GROUP) {
    unpackGroup(input, values, start, Math.min(start + GROUP, to), start === from ? origin : values[start - 1]);
  }
}

function bitsFor(value: number): number {
  return value < PLANE ? 32 - Math.clz32(value) : PLANE_BITS + 32 - Math.clz32(value / PLANE);
}

function packGroup(out: ByteWriter, values: Float64Array, from: number, to: number, before: number): void {
  let low = values[from];
  let high = low;
  let lowStep = to - from > 1 ? values[from + 1] - low : 0;
  let highStep = lowStep;
  for (let at = from + 1; at < to; at++) {
    const value = values[at];
    const step = value - values[at - 1];
    if (value < low) low = value;
    if (value > high) high = value;
    if (step < lowStep) lowStep = step;
    if (step > highStep) highStep = step;
  }
  const bySteps = bitsFor(highStep - lowStep) < bitsFor(high - low);
  const bits = bitsFor(bySteps ? highStep - lowStep : high - low);
  out.byte(bySteps ? bits | STEPS : bits);
  out.signed((bySteps ? values[from] : low) - before);
  if (bySteps) out.signed(lowStep);
  if (bits === 0) return;
  const first = bySteps ? from + 1 : from;
  const count = to - first;
  if (bits > PLANE_BITS) {
    for (let at = first; at < to; at++) {
      const excess = bySteps ? values[at] - values[at - 1] - lowStep : values[at] - low;
      const above = Math.floor(excess / PLANE);
      highPlane[at - first] = above;
      lowPlane[at - first] = excess - above * PLANE;
    }
    packPlane(out, highPlane, count, bits - PLANE_BITS);
  } else if (bySteps) for (let at = first; at < to; at++) lowPlane[at - first] = values[at] - values[at - 1] - lowStep;
  else for (let at = first; at < to; at++) lowPlane[at - first] = values[at] - low;
  packPlane(out, lowPlane, count, Math.min(bits, PLANE_BITS));
}

function packPlane(out: ByteWriter, plane: Int32Array, count: number, bits: number): void {
  out.reserve(count * 4 + 4);
  const { view } = out;
  let position = out.length;
  let word = 0;
  let used = 0;
  for (let at = 0; at < count; at++) {
    const value = plane[at];
    word |= value << used;
    used += bits;
    if (used < 32) continue;
    view.setInt32(position, word, true);
    position += 4;
    used -= 32;
    word = value >>> (bits - used);
  }
  view.setInt32(position, word, true);
  out.length = position + ((used + 7) >> 3);
}

function unpackGroup(input: ByteReader, values: Float64Array, from: number, to: number, before: number): void {
  const header = input.byte();
  const bits = header & ~STEPS;
  const base = before + input.signed();
  if (header < STEPS) {
    unpackExcesses(input, values, from, to, bits, base);
    return;
  }
  unpackExcesses(input, values, from + 1, to, bits, input.signed());
  let value = base;
  values[from] = value;
  for (let at = from + 1; at < to; at++) {
    value += values[at];
    values[at] = value;
  }
}

// The last read may run three bytes past the plane, which the frame's checksum leaves room for.
function unpackExcesses(
  input: ByteReader,
  values: Float64Array,
  from: number,
  to: number,
  bits: number,
  base: number,
): void {
  const { view } = input;
  if (bits > PLANE_BITS) {
    unpackExcesses(input, values, from, to, bits - PLANE_BITS, 0);
    const start = input.at;
    for (let at = from, bit = 0; at < to; at++, bit += PLANE_BITS) {
      const low = (view.getInt32(start + (bit >> 3), true) >>> (bit & 7)) & (PLANE - 1);
      values[at] = base + (values[at] * PLANE + low);
    }
    input.at += ((to - from) * PLANE_BITS + 7) >> 3;
    return;
  }
  const start = input.at;
  const mask = (1 << bits) - 1;
  for (let at = from, bit = 0; at < to; at++, bit += bits) {
    values[at] = base + ((view.getInt32(start + (bit >> 3), true) >>> (bit & 7)) & mask);
  }
  input.at += ((to - from) * bits + 7) >> 3;
}
