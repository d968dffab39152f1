import type { Block } from "../contract.ts";

export function newBlock(width: number, length: number): Block {
  const all = new Float64Array(width * length);
  const fields: Float64Array[] = [];
  for (let field = 0; field < width; field++) fields.push(all.subarray(field * length, (field + 1) * length));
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

/** A copy of the tuples at the first `length` positions. */
export function gather(block: Block, positions: Uint32Array, length: number): Block {
  const gathered = newBlock(block.fields.length, length);
  block.fields.forEach((source, field) => {
    const target = gathered.fields[field];
    for (let at = 0; at < length; at++) target[at] = source[positions[at]];
  });
  return gathered;
}

/** The tuples whose mark is `wanted`; the block itself if that is all of them. */
export function keepMarked(block: Block, marks: Uint8Array, wanted: number): Block {
  const positions = new Uint32Array(block.length);
  let kept = 0;
  for (let at = 0; at < block.length; at++) if (marks[at] === wanted) positions[kept++] = at;
  return kept === block.length ? block : gather(block, positions, kept);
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
