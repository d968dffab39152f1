import type { IndexBlock } from "@tartan/storage";
import { type Batch, filledVector, gatherVector, newVector, type Vector, WEIGHT } from "../batch/batch.ts";
import { grown } from "../batch/tuple-table.ts";
import type { MatchShape, TupleTest } from "./pattern.ts";
import type { RunList } from "./run-list.ts";

/** Scratch space, used only within one synchronous call: the solution and the tuple of each match. */
let sources = new Int32Array(0);
let tuples = new Int32Array(0);

/** Turns runs of tuples into solutions. It copies out only the fields that are needed, one tight loop for each. */
export class Matches {
  /** The tuples in the runs of the latest batch. */
  scanned = 0;
  private readonly input: Batch;
  private readonly shape: MatchShape;
  private readonly found: Uint8Array | undefined;

  /** All of `input` is passed on. `found` gets a 1 for each of its solutions that has a match. */
  constructor(input: Batch, shape: MatchShape, found?: Uint8Array) {
    this.input = input;
    this.shape = shape;
    this.found = found;
  }

  /** The last batch takes in what would be a sliver. One may be empty. */
  *of(runs: RunList, batchSize: number): Iterable<Batch> {
    const { froms, tos, count } = runs;
    let left = sizeOf(runs);
    for (let first = 0, end = 0; first < count; first = end) {
      let size = 0;
      if (left < 2 * batchSize) [size, end] = [left, count];
      else if (left === count - first) [size, end] = [batchSize, first + batchSize];
      else for (; size < batchSize; end++) size += tos[end] - froms[end];
      // A run of an atlas can have any length, and the rest of it then goes into the next batch.
      const rest = size >= 2 * batchSize ? size - batchSize : 0;
      size -= rest;
      left -= size;
      tos[end - 1] -= rest;
      this.scanned = size;
      yield end - first === 1 && !this.shape.test ? this.takeRun(runs, first) : this.takeRuns(runs, first, end, size);
      if (rest === 0) continue;
      end--;
      froms[end] = tos[end];
      tos[end] += rest;
    }
  }

  /** A scan passes on the block's own memory. */
  private takeRun({ owners, froms, tos, blocks, blockEnds }: RunList, run: number): Batch {
    const block = blocks[blockEnds.findIndex((end) => end > run)] as IndexBlock;
    const length = tos[run] - froms[run];
    const ids = this.shape.outputs.map(({ field }) => block.field(field).subarray(froms[run], tos[run]));
    sources = grown(sources, length).fill(owners[run], 0, length);
    return this.finish(ids, length);
  }

  private takeRuns(runs: RunList, first: number, end: number, size: number): Batch {
    const { outputs, test } = this.shape;
    sources = grown(sources, size + 1);
    tuples = grown(tuples, size + 1);
    const ids = outputs.map(() => newVector(size));
    let length = 0;
    for (let at = 0, from = first; from < end; at++) {
      const to = Math.min(runs.blockEnds[at], end);
      if (to <= from) continue;
      const block = runs.blocks[at] as IndexBlock;
      const start = length;
      if (test) length = listPassing(runs, from, to, length, block.fields, test);
      else length = size === end - first ? listSingles(runs, from, to, length) : listAll(runs, from, to, length);
      for (let output = 0; output < outputs.length; output++) {
        copyListed(block.field(outputs[output].field), ids[output], start, length);
      }
      from = to;
    }
    return this.finish(length < size ? ids.map((vector) => vector.subarray(0, length)) : ids, length);
  }

  private finish(ids: Vector[], length: number): Batch {
    if (this.found) mark(this.found, length);
    if (!this.shape.collapses) return this.assemble(ids, length, undefined);
    tuples = grown(tuples, length + 1);
    const groups = listChanges(ids, length);
    if (groups === length) return this.assemble(ids, length, undefined);
    const firsts = ids.map((vector) => gatherVector(vector, tuples, groups));
    return this.assemble(firsts, groups, collapse(groups));
  }

  private assemble(ids: readonly Vector[], length: number, weights: Vector | undefined): Batch {
    const { input, shape } = this;
    const isSame = length === input.length && isEachOnce(length);
    const vectors = input.vectors.map((vector) => {
      if (!vector || isSame) return vector;
      return input.length === 1 ? filledVector(length, vector[0]) : gatherVector(vector, sources, length);
    });
    for (let output = 0; output < ids.length; output++) vectors[shape.outputs[output].slot] = ids[output];
    const inherited = vectors[WEIGHT];
    if (weights && inherited) multiply(weights, inherited);
    if (weights) vectors[WEIGHT] = weights;
    return { length, vectors };
  }
}

function sizeOf({ froms, tos, count }: RunList): number {
  let size = 0;
  for (let run = 0; run < count; run++) size += tos[run] - froms[run];
  return size;
}

function listSingles({ owners, froms }: RunList, first: number, end: number, start: number): number {
  sources.set(owners.subarray(first, end), start);
  tuples.set(froms.subarray(first, end), start);
  return start + end - first;
}

function listAll({ owners, froms, tos }: RunList, first: number, end: number, start: number): number {
  const solutionOf = sources;
  const tupleOf = tuples;
  let length = start;
  for (let run = first; run < end; run++) {
    const solution = owners[run];
    for (let at = froms[run], to = tos[run]; at < to; at++) {
      solutionOf[length] = solution;
      tupleOf[length++] = at;
    }
  }
  return length;
}

function listPassing(
  runs: RunList,
  first: number,
  end: number,
  start: number,
  fields: readonly Vector[],
  test: TupleTest,
): number {
  const listed = listAll(runs, first, end, start);
  const solutionOf = sources;
  const tupleOf = tuples;
  let length = start;
  for (let at = start; at < listed; at++) {
    if (!test(fields, tupleOf[at], solutionOf[at])) continue;
    solutionOf[length] = solutionOf[at];
    tupleOf[length++] = tupleOf[at];
  }
  return length;
}

function copyListed(field: Vector, target: Vector, from: number, to: number): void {
  const listed = tuples;
  for (let at = from; at < to; at++) target[at] = field[listed[at]];
}

function mark(found: Uint8Array, length: number): void {
  const solutionOf = sources;
  for (let at = 0; at < length; at++) found[solutionOf[at]] = 1;
}

function isEachOnce(length: number): boolean {
  const solutionOf = sources;
  for (let at = 0; at < length; at++) if (solutionOf[at] !== at) return false;
  return true;
}

function multiply(weights: Vector, factors: Vector): void {
  for (let at = 0; at < weights.length; at++) weights[at] *= factors[at];
}

/** Leaves one match of each of the runs that `tuples` lists, and gives their lengths. */
function collapse(groups: number): Vector {
  const weights = newVector(groups);
  for (let group = 0; group < groups; group++) {
    sources[group] = sources[tuples[group]];
    weights[group] = tuples[group + 1] - tuples[group];
  }
  return weights;
}

/** Lists in `tuples` where each run of equal solutions starts, then the end. Returns the number of runs. */
function listChanges(found: readonly Vector[], length: number): number {
  const [solutionOf, starts] = [sources, tuples];
  const [first, second] = found as readonly (Vector | undefined)[];
  const third = found[2] as Vector | undefined;
  let groups = Math.min(length, 1);
  starts[0] = 0;
  for (let at = 1; at < length; at++) {
    const differs =
      (first !== undefined && first[at] !== first[at - 1]) ||
      solutionOf[at] !== solutionOf[at - 1] ||
      (second !== undefined && second[at] !== second[at - 1]) ||
      (third !== undefined && third[at] !== third[at - 1]);
    if (differs) starts[groups++] = at;
  }
  starts[groups] = length;
  return groups;
}
