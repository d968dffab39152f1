import type { Block } from "../contract.ts";
import { TAG_UNIT, tagOf } from "../ids/tags.ts";
import { packSequence, unpackSequence } from "./bit-packing.ts";
import { ByteReader, ByteWriter } from "./bytes.ts";

const CONSTANT = 0;
const RUNS = 1;
const VALUES = 2;
const TAGS = 16;
const SHORTEST_USEFUL_RUN = 3;

/** A working vector that grows as needed. */
class Scratch {
  private vector = new Float64Array(0);

  atLeast(length: number): Float64Array {
    if (this.vector.length < length) this.vector = new Float64Array(length);
    return this.vector;
  }
}

const runValues = new Scratch();
const runLengths = new Scratch();
const ranks = new Scratch();
const byTag = new Scratch();
const cursors = new Int32Array(TAGS);
const rankOfTag = new Int32Array(TAGS);
const frame = new ByteWriter();

/** Encodes any integers from 0 to 2^53 - 1, and is compact when they are sorted or close together. */
export function encodeBlock({ length, fields }: Block): Uint8Array {
  frame.begin("block");
  frame.number(length);
  frame.byte(fields.length);
  for (const vector of fields) writeField(frame, vector, length);
  return frame.seal();
}

/** Decodes into new vectors, or into those of `room`, which must be of just the block's length. */
export function decodeBlock(bytes: Uint8Array, room?: Block): Block {
  const input = ByteReader.open(bytes, "block");
  const length = input.number();
  const width = input.byte();
  const fields: Float64Array[] = [];
  for (let field = 0; field < width; field++) fields.push(readField(input, length, room?.fields[field]));
  return { length, fields };
}

function writeField(out: ByteWriter, values: Float64Array, length: number): void {
  let runs = 1;
  for (let at = 1; at < length; at++) if (values[at] !== values[at - 1]) runs++;
  if (runs === 1) {
    out.byte(CONSTANT);
    out.number(length > 0 ? values[0] : 0);
  } else if (runs * SHORTEST_USEFUL_RUN > length) {
    out.byte(VALUES);
    writeValues(out, values, length);
  } else {
    const heads = runValues.atLeast(runs);
    const lengths = runLengths.atLeast(runs);
    for (let at = 1, run = 0, start = 0; at <= length; at++) {
      if (at < length && values[at] === values[start]) continue;
      heads[run] = values[start];
      lengths[run++] = at - start;
      start = at;
    }
    out.byte(RUNS);
    out.number(runs);
    writeValues(out, heads, runs);
    packSequence(out, lengths, 0, runs, 0);
  }
}

function readField(input: ByteReader, length: number, room: Float64Array | undefined): Float64Array {
  const encoding = input.byte();
  if (encoding === CONSTANT) return room?.fill(input.number()) ?? constantVector(input.number(), length);
  const values = room ?? new Float64Array(length);
  if (encoding === VALUES) {
    readValues(input, values, length);
    return values;
  }
  const runs = input.number();
  const heads = runValues.atLeast(runs);
  const lengths = runLengths.atLeast(runs);
  readValues(input, heads, runs);
  unpackSequence(input, lengths, 0, runs, 0);
  for (let run = 0, at = 0; run < runs; run++) {
    const value = heads[run];
    for (const end = at + (lengths[run] | 0); at < end; at++) values[at] = value;
  }
  return values;
}

/** Ids of different tags are far apart, so each tag gets a sequence of its own, and one more says whose turn it is. */
function writeValues(out: ByteWriter, values: Float64Array, length: number): void {
  let present = 0;
  for (let at = 0; at < length; at++) present |= 1 << tagOf(values[at]);
  out.number(present);
  const tags = tagsIn(present);
  if (tags.length === 1) {
    packSequence(out, values, 0, length, tags[0] * TAG_UNIT);
    return;
  }
  const turns = ranks.atLeast(length);
  const grouped = byTag.atLeast(length);
  for (let rank = 0; rank < tags.length; rank++) rankOfTag[tags[rank]] = rank;
  for (let at = 0; at < length; at++) turns[at] = rankOfTag[tagOf(values[at])];
  packSequence(out, turns, 0, length, 0);
  const starts = startCursors(turns, length, tags.length);
  for (let at = 0; at < length; at++) grouped[cursors[turns[at] | 0]++] = values[at];
  for (const [rank, tag] of tags.entries()) packSequence(out, grouped, starts[rank], starts[rank + 1], tag * TAG_UNIT);
}

function readValues(input: ByteReader, values: Float64Array, length: number): void {
  const tags = tagsIn(input.number());
  if (tags.length === 1) {
    unpackSequence(input, values, 0, length, tags[0] * TAG_UNIT);
    return;
  }
  const turns = ranks.atLeast(length);
  const grouped = byTag.atLeast(length);
  unpackSequence(input, turns, 0, length, 0);
  const starts = startCursors(turns, length, tags.length);
  for (const [rank, tag] of tags.entries()) {
    unpackSequence(input, grouped, starts[rank], starts[rank + 1], tag * TAG_UNIT);
  }
  for (let at = 0; at < length; at++) values[at] = grouped[cursors[turns[at] | 0]++];
}

function tagsIn(bits: number): number[] {
  const tags: number[] = [];
  for (let tag = 0; tag < TAGS; tag++) if (bits & (1 << tag)) tags.push(tag);
  return tags;
}

/** Points each rank's cursor at the start of its values, and gives those starts and the end. */
function startCursors(turns: Float64Array, length: number, rankCount: number): number[] {
  cursors.fill(0);
  for (let at = 0; at < length; at++) cursors[turns[at] | 0]++;
  const starts = [0];
  for (let rank = 0; rank < rankCount; rank++) {
    starts.push(starts[rank] + cursors[rank]);
    cursors[rank] = starts[rank];
  }
  return starts;
}

// Most blocks have one predicate and one graph. Sharing those vectors halves the size of the cache's blocks.
const SHARED_LENGTH = 4096;
const MAX_SHARED_VECTORS = 256;
const sharedVectors = new Map<number, Float64Array>();
const sharedBuffers = new WeakSet<ArrayBufferLike>();

function constantVector(value: number, length: number): Float64Array {
  if (length > SHARED_LENGTH || length < SHARED_LENGTH / 4) return new Float64Array(length).fill(value);
  let vector = sharedVectors.get(value);
  if (!vector) {
    if (sharedVectors.size === MAX_SHARED_VECTORS) sharedVectors.clear();
    vector = new Float64Array(SHARED_LENGTH).fill(value);
    sharedVectors.set(value, vector);
    sharedBuffers.add(vector.buffer);
  }
  return vector.subarray(0, length);
}

/** The memory that a block's own vectors take. */
export function ownBytes({ fields }: Block): number {
  return fields.reduce((bytes, vector) => (sharedBuffers.has(vector.buffer) ? bytes : bytes + vector.byteLength), 0);
}
