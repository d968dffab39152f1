import type { Block } from "../contract.ts";
import { ByteReader, ByteWriter } from "./bytes.ts";
import { readStretches, writeStretches } from "./stretches.ts";

const CONSTANT = 0;
const STRETCHES = 1;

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
  if (isConstant(values, length)) {
    out.byte(CONSTANT);
    out.number(length > 0 ? values[0] : 0);
  } else {
    out.byte(STRETCHES);
    writeStretches(out, values, length);
  }
}

function isConstant(values: Float64Array, length: number): boolean {
  for (let at = length - 1; at > 0; at--) if (values[at] !== values[0]) return false;
  return true;
}

function readField(input: ByteReader, length: number, room: Float64Array | undefined): Float64Array {
  if (input.byte() === CONSTANT) return room?.fill(input.number()) ?? constantVector(input.number(), length);
  const values = room ?? new Float64Array(length);
  readStretches(input, values, length);
  return values;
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
