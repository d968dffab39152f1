import { type Block, gallop, type IndexView } from "@tartan/storage";
import { type Batch, filledVector, gatherVector, newVector, type Vector, WEIGHT } from "../batch/batch.ts";
import { grown } from "../batch/tuple-table.ts";
import type { RunSink } from "./probe.ts";

/** Decides on a tuple that the key let through. It is asked about the tuples of each solution in their order. */
export type TupleTest = (fields: readonly Vector[], at: number, solution: number) => boolean;

export interface MatchShape {
  /** The slots of the input that are passed on. */
  readonly keep: readonly number[];
  /** The slots to bind, each from a field. */
  readonly outputs: readonly { readonly slot: number; readonly field: number }[];
  readonly test: TupleTest | undefined;
  /** Some variable is dropped, so neighbours may come out equal, and are then merged into one weight. */
  readonly collapses: boolean;
  /** The only output is the field after the key, so it ascends within a run. */
  readonly isOrdered: boolean;
}

/** The runs keep their blocks alive, whatever the cache evicts. */
const MOST_BLOCKS = 256;

/** Scratch space, used only within one synchronous call. */
let sources = new Int32Array(0);
let tuples = new Int32Array(0);

/** Gathers runs of tuples, and only then copies out the fields that are needed, one tight loop for each. */
export class Matches implements RunSink {
  isFull = false;
  readonly addCount: RunSink["addCount"];
  noteBlock?: (index: IndexView, block: number) => void;
  /** The tuples in the runs that have been taken. */
  scanned = 0;
  private readonly input: Batch;
  private readonly shape: MatchShape;
  private readonly batchSize: number;
  /** Solution, from and to, for each run. */
  private runs = new Int32Array(12);
  private runsEnd = 0;
  /** Each block, with where its runs start. */
  private blocks: Block[] = [];
  private blockStarts: number[] = [];
  private lastBlock: Block | undefined;
  private size = 0;
  /** By solution, when nothing but the number of its tuples is asked. */
  private readonly counts: Vector | undefined;

  constructor(input: Batch, shape: MatchShape, batchSize: number) {
    this.input = input;
    this.shape = shape;
    this.batchSize = batchSize;
    const counts = shape.outputs.length === 0 && !shape.test ? newVector(input.length) : undefined;
    this.counts = counts;
    this.addCount =
      counts &&
      ((solution, count): void => {
        counts[solution] += count;
      });
  }

  add(solution: number, block: Block, from: number, to: number): void {
    if (this.counts) {
      this.counts[solution] += to - from;
      return;
    }
    if (block !== this.lastBlock) {
      this.lastBlock = block;
      this.blocks.push(block);
      this.blockStarts.push(this.runsEnd);
    }
    if (this.runsEnd === this.runs.length)
      this.runs = grown(this.runs, Math.max(this.runsEnd * 2, this.input.length * 3));
    const { runs } = this;
    runs[this.runsEnd++] = solution;
    runs[this.runsEnd++] = from;
    runs[this.runsEnd++] = to;
    this.size += to - from;
    this.isFull = this.size >= this.batchSize || this.blocks.length >= MOST_BLOCKS;
  }

  /** The solutions that have been found since the last call. */
  take(): Batch {
    if (this.counts) return this.takeCounts(this.counts);
    const isOneRun = this.runsEnd === 3 && !this.shape.test;
    const batch = isOneRun ? this.takeRun() : this.takeRuns();
    this.scanned += this.size;
    this.runsEnd = 0;
    this.blocks = [];
    this.blockStarts = [];
    this.lastBlock = undefined;
    this.size = 0;
    this.isFull = false;
    return batch;
  }

  private takeCounts(counts: Vector): Batch {
    sources = grown(sources, counts.length);
    let length = 0;
    let most = 0;
    for (let solution = 0; solution < counts.length; solution++) {
      sources[length] = solution;
      length += Number(counts[solution] > 0);
      most = Math.max(most, counts[solution]);
    }
    this.scanned += length;
    return this.assemble([], length, most > 1 ? gatherVector(counts, sources, length) : undefined);
  }

  /** A scan passes on the block's own memory. */
  private takeRun(): Batch {
    const [solution, from, to] = this.runs;
    const found = this.shape.outputs.map(({ field }) => this.blocks[0].fields[field].subarray(from, to));
    if (this.shape.collapses && this.shape.isOrdered) return this.takeCollapsed(solution, found[0]);
    sources = grown(sources, to - from);
    if (this.input.length > 1 || this.shape.collapses) sources.fill(solution, 0, to - from);
    return this.finish(found, to - from);
  }

  /** Repeats of an ordered field are stepped over, not read. */
  private takeCollapsed(solution: number, ids: Vector): Batch {
    tuples = grown(tuples, ids.length + 1);
    let groups = 0;
    for (let at = 0; at < ids.length; at = gallop(ids, at + 1, ids.length, ids[at] + 1)) tuples[groups++] = at;
    tuples[groups] = ids.length;
    sources = grown(sources, groups).fill(solution, 0, groups);
    return this.weighed([ids], groups);
  }

  private takeRuns(): Batch {
    const { outputs } = this.shape;
    sources = grown(sources, this.size);
    tuples = grown(tuples, this.size);
    const found = outputs.map(() => newVector(this.size));
    let length = 0;
    this.blocks.forEach(({ fields }, at) => {
      const start = length;
      length = this.listTuples(fields, this.blockStarts[at], this.blockStarts[at + 1] ?? this.runsEnd, length);
      outputs.forEach(({ field }, output) => {
        copyListed(fields[field], found[output], start, length);
      });
    });
    return this.finish(length < this.size ? found.map((vector) => vector.subarray(0, length)) : found, length);
  }

  private listTuples(fields: readonly Vector[], firstRun: number, lastRun: number, start: number): number {
    const { runs } = this;
    const { test } = this.shape;
    const [solutionOf, tupleOf] = [sources, tuples];
    let length = start;
    for (let run = firstRun; run < lastRun; run += 3) {
      const solution = runs[run];
      for (let at = runs[run + 1], to = runs[run + 2]; at < to; at++) {
        if (test && !test(fields, at, solution)) continue;
        solutionOf[length] = solution;
        tupleOf[length++] = at;
      }
    }
    return length;
  }

  private finish(found: Vector[], length: number): Batch {
    if (!this.shape.collapses) return this.assemble(found, length, undefined);
    tuples = grown(tuples, length + 1);
    const groups = listChanges(found, length);
    if (groups === length) return this.assemble(found, length, undefined);
    for (let group = 0; group < groups; group++) sources[group] = sources[tuples[group]];
    return this.weighed(found, groups);
  }

  /** One solution for each of the runs that `tuples` lists. */
  private weighed(found: readonly Vector[], groups: number): Batch {
    const weights = newVector(groups);
    for (let group = 0; group < groups; group++) weights[group] = tuples[group + 1] - tuples[group];
    return this.assemble(
      found.map((vector) => gatherVector(vector, tuples, groups)),
      groups,
      weights,
    );
  }

  private assemble(found: readonly Vector[], length: number, weights: Vector | undefined): Batch {
    const { input, shape } = this;
    const vectors: (Vector | undefined)[] = [];
    for (const slot of shape.keep) {
      const vector = input.vectors[slot];
      if (vector)
        vectors[slot] = input.length === 1 ? filledVector(length, vector[0]) : gatherVector(vector, sources, length);
    }
    shape.outputs.forEach(({ slot }, output) => {
      vectors[slot] = found[output];
    });
    const inherited = vectors[WEIGHT];
    if (weights && inherited) for (let at = 0; at < length; at++) weights[at] *= inherited[at];
    if (weights) vectors[WEIGHT] = weights;
    return { length, vectors };
  }
}

function copyListed(field: Vector, target: Vector, from: number, to: number): void {
  const listed = tuples;
  for (let at = from; at < to; at++) target[at] = field[listed[at]];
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
