import type { Block } from "../contract.ts";
import { ByteReader, ByteWriter } from "./bytes.ts";
import { STRETCH } from "./kernel.ts";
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

/** The one value of a field, or its stretches. */
export type EncodedField = number | Uint8Array;

/** Checks a frame, and finds its fields. */
export function openBlock(bytes: Uint8Array): { length: number; fields: EncodedField[] } {
  const input = ByteReader.open(bytes, "block");
  const length = input.number();
  const fields: EncodedField[] = [];
  for (let left = input.byte(); left > 0; left--) {
    if (input.byte() === CONSTANT) fields.push(input.number());
    else {
      const start = input.at;
      for (let from = 0; from < length; from += STRETCH) input.blob();
      fields.push(bytes.subarray(start, input.at));
    }
  }
  return { length, fields };
}

/** Decodes into new vectors, or into those of `room`, which must be of just the block's length. */
export function decodeBlock(bytes: Uint8Array, room?: Block): Block {
  const { length, fields } = openBlock(bytes);
  return { length, fields: fields.map((field, at) => decodeField(field, length, room?.fields[at])) };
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

export function decodeField(field: EncodedField, length: number, room?: Float64Array): Float64Array {
  if (typeof field === "number") return room?.fill(field) ?? constantVector(field, length);
  const values = room ?? new Float64Array(length);
  readStretches(new ByteReader(field), values, length);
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

/** The memory that a field takes, unless blocks share it. */
export function ownBytes(vector: Float64Array): number {
  return sharedBuffers.has(vector.buffer) ? 0 : vector.byteLength;
}
