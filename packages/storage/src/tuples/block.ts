import type { Block } from "../contract.ts";

export function newBlock(width: number, length: number): Block {
  // V8 keeps up to 64 bytes on its own heap, which is far cheaper than a buffer, as long as no view is taken.
  const all = length > 8 ? new Float64Array(width * length) : undefined;
  const fields: Float64Array[] = [];
  for (let field = 0; field < width; field++) {
    fields.push(all ? all.subarray(field * length, (field + 1) * length) : new Float64Array(length));
  }
  return { length, fields };
}

export function blockOf(...fields: Float64Array[]): Block {
  return { length: fields[0].length, fields };
}

/** A view of some fields, in another order. */
export function pickFields(block: Block, order: readonly number[]): Block {
  return { length: block.length, fields: order.map((field) => block.fields[field]) };
}

/** A view of some tuples. */
export function sliceBlock(block: Block, from: number, to: number): Block {
  if (from === 0 && to === block.length) return block;
  return { length: to - from, fields: block.fields.map((vector) => vector.subarray(from, to)) };
}

/** A copy of some tuples. */
export function copyBlock(block: Block, from: number, to: number): Block {
  const copy = newBlock(block.fields.length, to - from);
  for (let field = 0; field < block.fields.length; field++)
    copyRange(block.fields[field], from, to, copy.fields[field], 0);
  return copy;
}

const SHORT_COPY = 48;

/** Gives the position in `target` after the copy. */
export function copyRange(source: Float64Array, from: number, to: number, target: Float64Array, at: number): number {
  if (to - from > SHORT_COPY) target.set(source.subarray(from, to), at);
  else for (let read = from, written = at; read < to; ) target[written++] = source[read++];
  return at + to - from;
}

/** Always a copy. There must be at least one block. */
export function concatBlocks(blocks: readonly Block[]): Block {
  const total = blocks.reduce((sum, { length }) => sum + length, 0);
  const joined = newBlock(blocks[0].fields.length, total);
  let at = 0;
  for (const { fields, length } of blocks) {
    for (let field = 0; field < fields.length; field++) joined.fields[field].set(fields[field], at);
    at += length;
  }
  return joined;
}

/** A copy of the tuples at the first `length` positions, in `room` if that is given. */
export function gather(block: Block, positions: Uint32Array, length: number, room?: Block): Block {
  const gathered = room ? sliceBlock(room, 0, length) : newBlock(block.fields.length, length);
  for (let field = 0; field < block.fields.length; field++) {
    gatherVector(block.fields[field], positions, gathered.fields[field]);
  }
  return gathered;
}

function gatherVector(source: Float64Array, positions: Uint32Array, target: Float64Array): void {
  for (let at = 0; at < target.length; at++) target[at] = source[positions[at]];
}

/** The tuples whose mark, 0 or 1, is `wanted`; the block itself if that is all of them. */
export function keepMarked(block: Block, marks: Uint8Array, wanted: number): Block {
  if (!marks.includes(1 - wanted)) return block;
  const positions = new Uint32Array(block.length);
  let kept = 0;
  for (let at = 0; at < block.length; at++) if (marks[at] === wanted) positions[kept++] = at;
  return gather(block, positions, kept);
}

export function keyAt(block: Block, at: number, width: number, key = new Float64Array(width)): Float64Array {
  for (let field = 0; field < width; field++) key[field] = block.fields[field][at];
  return key;
}

/** From an array that lists the fields of one tuple after another. */
export function fromInterleaved(values: ArrayLike<number>, width: number): Block {
  const block = newBlock(width, values.length / width);
  block.fields.forEach((vector, field) => {
    for (let at = 0; at < vector.length; at++) vector[at] = values[at * width + field];
  });
  return block;
}

export function toInterleaved({ fields, length }: Block): Float64Array {
  const width = fields.length;
  const values = new Float64Array(width * length);
  fields.forEach((vector, field) => {
    for (let at = 0; at < length; at++) values[at * width + field] = vector[at];
  });
  return values;
}
