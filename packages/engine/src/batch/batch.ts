/** Ids, one for each solution of a batch. Never changed once a batch holds it: it may be part of a cached block. */
export type Vector = Float64Array;

/** Solutions, stored by variable. */
export interface Batch {
  readonly length: number;
  /** By slot, each exactly `length` long. A missing vector is unbound in every solution. */
  readonly vectors: readonly (Vector | undefined)[];
  /** A vector that is known to ascend, which saves looking. It need not be one of this batch's. */
  readonly ascending?: Vector;
}

export type Stream = AsyncIterable<Batch>;

/** The slot that says how many times each solution counts; once, where its vector is missing. */
export const WEIGHT = 0;

export const UNBOUND = 0;

/** The one solution that binds nothing. */
export const UNIT: Batch = { length: 1, vectors: [] };

const SLAB_BYTES = 64 * 1024;
const SMALL_BYTES = 2 * 1024;
let slab = new ArrayBuffer(SLAB_BYTES);
let slabUsed = 0;

/** A vector of zeros. Short ones share a buffer, because a buffer costs more than a point query's other work. */
export function newVector(length: number): Vector {
  const bytes = length * Float64Array.BYTES_PER_ELEMENT;
  if (bytes > SMALL_BYTES) return new Float64Array(length);
  if (slabUsed + bytes > SLAB_BYTES) {
    slab = new ArrayBuffer(SLAB_BYTES);
    slabUsed = 0;
  }
  slabUsed += bytes;
  return new Float64Array(slab, slabUsed - bytes, length);
}

export function filledVector(length: number, id: number): Vector {
  return newVector(length).fill(id);
}

/** 0, 1, 2 and so on. */
export function countingVector(length: number): Vector {
  const vector = newVector(length);
  for (let at = 0; at < length; at++) vector[at] = at;
  return vector;
}

/** So many solutions that bind nothing. */
export function onlyWeight(weight: number): Batch {
  return weight === 0 ? { length: 0, vectors: [] } : { length: 1, vectors: [filledVector(1, weight)] };
}

export function bindsNothing({ vectors }: Batch): boolean {
  return vectors.every((vector, slot) => slot === WEIGHT || !vector);
}

export function vectorAt(batch: Batch, slot: number): Vector {
  return batch.vectors[slot] ?? newVector(batch.length);
}

export function withVector(batch: Batch, slot: number, vector: Vector | undefined): Batch {
  const vectors = batch.vectors.slice();
  vectors[slot] = vector;
  return { length: batch.length, vectors, ascending: batch.ascending };
}

export function mapVectors(batch: Batch, length: number, change: (vector: Vector) => Vector): Batch {
  return { length, vectors: batch.vectors.map((vector) => vector && change(vector)) };
}

export function project(batch: Batch, slots: readonly number[]): Batch {
  const vectors: (Vector | undefined)[] = [];
  for (const slot of slots) {
    const vector = batch.vectors[slot];
    if (vector) vectors[slot] = vector;
  }
  return { length: batch.length, vectors, ascending: batch.ascending };
}

export function slice(batch: Batch, from: number, to: number): Batch {
  if (from === 0 && to === batch.length) return batch;
  return mapVectors(batch, to - from, (vector) => vector.subarray(from, to));
}

export function gatherVector(vector: Vector, positions: Int32Array, count: number): Vector {
  const gathered = newVector(count);
  for (let at = 0; at < count; at++) gathered[at] = vector[positions[at]];
  return gathered;
}

export function gather(batch: Batch, positions: Int32Array, count: number): Batch {
  return mapVectors(batch, count, (vector) => gatherVector(vector, positions, count));
}

/** Used only within one synchronous call. */
let scratchPositions = new Int32Array(0);

/** The positions at which `marks` holds `wanted`. */
export function positionsOf(marks: Uint8Array, wanted: number): Int32Array {
  const count = listMarked(marks, wanted);
  return scratchPositions.slice(0, count);
}

/** The solutions at which `marks` holds `wanted`. */
export function select(batch: Batch, marks: Uint8Array, wanted: number): Batch {
  const count = listMarked(marks, wanted);
  return count === batch.length ? batch : gather(batch, scratchPositions, count);
}

function listMarked(marks: Uint8Array, wanted: number): number {
  if (scratchPositions.length < marks.length) scratchPositions = new Int32Array(marks.length);
  const positions = scratchPositions;
  let count = 0;
  for (let at = 0; at < marks.length; at++) {
    positions[count] = at;
    count += Number(marks[at] === wanted);
  }
  return count;
}

/** The weight of those solutions. */
export function weightOfMarked({ length, vectors }: Batch, marks: Uint8Array, wanted: number): number {
  const weights = vectors[WEIGHT];
  let total = 0;
  for (let at = 0; at < length; at++) total += Number(marks[at] === wanted) * (weights ? weights[at] : 1);
  return total;
}

export function concat(batches: readonly Batch[]): Batch {
  if (batches.length === 1) return batches[0];
  const length = batches.reduce((sum, batch) => sum + batch.length, 0);
  const vectors: (Vector | undefined)[] = [];
  let offset = 0;
  for (const batch of batches) {
    batch.vectors.forEach((vector, slot) => {
      if (!vector) return;
      vectors[slot] ??= slot === WEIGHT ? filledVector(length, 1) : newVector(length);
      vectors[slot].set(vector, offset);
    });
    offset += batch.length;
  }
  return { length, vectors };
}

/** The number of solutions, with their weights. */
export function totalWeight(batch: Batch): number {
  const weights = batch.vectors[WEIGHT];
  if (!weights) return batch.length;
  let total = 0;
  for (let at = 0; at < batch.length; at++) total += weights[at];
  return total;
}

export function byteSize(batch: Batch): number {
  return batch.vectors.reduce((sum, vector) => sum + (vector?.byteLength ?? 0), 0);
}

/** A batch that owns its vectors, so that keeping it keeps no block or shared buffer alive. */
export function detach(batch: Batch): Batch {
  return mapVectors(batch, batch.length, (vector) =>
    vector.byteLength === vector.buffer.byteLength ? vector : vector.slice(),
  );
}

export function hasUnbound(vector: Vector): boolean {
  for (let at = 0; at < vector.length; at++) if (vector[at] === UNBOUND) return true;
  return false;
}

/** Parts in each of which each of the slots is bound in every solution or in none. */
export function splitByBoundness(batch: Batch, slots: readonly (number | undefined)[]): Batch[] {
  if (batch.length <= 1) return batch.length === 0 ? [] : [batch];
  let parts = [batch];
  for (const slot of slots) {
    const vector = slot === undefined ? undefined : batch.vectors[slot];
    if (slot === undefined || !vector) continue;
    if (vector === batch.ascending ? vector[0] !== UNBOUND : !hasUnbound(vector)) continue;
    parts = parts.flatMap((part) => {
      const ids = vectorAt(part, slot);
      const marks = new Uint8Array(part.length);
      for (let at = 0; at < marks.length; at++) marks[at] = Number(ids[at] !== UNBOUND);
      return [select(part, marks, 1), select(part, marks, 0)].filter(({ length }) => length > 0);
    });
  }
  return parts;
}
