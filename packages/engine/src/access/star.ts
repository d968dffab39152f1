import { type Block, sortedSet } from "@tartan/storage";
import { type Batch, newVector, type Stream, type Vector, vectorAt, WEIGHT } from "../batch/batch.ts";
import { streamOf } from "../batch/streams.ts";
import { grown } from "../batch/tuple-table.ts";
import type { Execution, Operator } from "../execution.ts";
import { JoinTable } from "../operators/join-table.ts";
import type { StarStep } from "../plan/plan.ts";
import { type ColumnData, defaultGraphs } from "./column-data.ts";

interface OpenArm {
  readonly predicate: number;
  /** The constant at the far end, or 0. */
  readonly required: number;
  /** Where the far end goes; undefined when only the number of them matters. */
  readonly slot: number | undefined;
  ends: Vector;
  count: number;
  /** Which of `ends` the next solution takes. */
  choice: number;
}

/** QDAG's star match: turns each node's tuples, as they stream by, into the product of its arms. */
class StarMatcher {
  private readonly arms: readonly OpenArm[];
  private readonly listed: readonly OpenArm[];
  private readonly lowestPredicate: number;
  private readonly highestPredicate: number;
  private readonly nodeSlot: number;
  private readonly graph: number;
  private readonly batchSize: number;
  private node = 0;
  /** Whether any tuple of the node has matched an arm. */
  private hasNoted = false;
  private nodes: Vector;
  private weights: Vector;
  private ends: Vector[];
  private length = 0;
  private isWeighted = false;

  constructor(step: StarStep, execution: Execution, graph: number) {
    const keep = [...execution.keptSlots(step), ...execution.slotsOf(step.given)];
    this.arms = step.arms.map(({ predicate, other }) => ({
      predicate: execution.constants[predicate],
      required: "constant" in other ? execution.constants[other.constant] : 0,
      slot: "variable" in other ? keep.find((slot) => slot === execution.slot(other.variable)) : undefined,
      ends: new Float64Array(8),
      count: 0,
      choice: 0,
    }));
    this.listed = this.arms.filter(({ slot }) => slot !== undefined);
    this.lowestPredicate = Math.min(...this.arms.map(({ predicate }) => predicate));
    this.highestPredicate = Math.max(...this.arms.map(({ predicate }) => predicate));
    this.nodeSlot = execution.slot(step.node);
    this.graph = graph;
    this.batchSize = execution.settings.batchSize;
    [this.nodes, this.weights, ...this.ends] = this.newVectors();
  }

  *read(block: Block): Iterable<Batch> {
    for (let at = this.readUntilFull(block, 0); at < block.length; at = this.readUntilFull(block, at))
      yield this.take();
  }

  *end(): Iterable<Batch> {
    while (this.emit()) yield this.take();
    if (this.length > 0) yield this.take();
  }

  /** Gives the tuple at which it stopped. */
  private readUntilFull({ fields, length }: Block, from: number): number {
    const [nodes, predicates, others, graphs] = fields;
    for (let at = from; at < length; at++) {
      if (nodes[at] !== this.node) {
        if (this.hasNoted && this.emit()) return at;
        this.node = nodes[at];
      }
      const predicate = predicates[at];
      const mayBeArm = predicate >= this.lowestPredicate && predicate <= this.highestPredicate;
      if (mayBeArm && graphs[at] === this.graph) this.note(predicate, others[at]);
    }
    return length;
  }

  private note(predicate: number, other: number): void {
    const { arms } = this;
    for (let at = 0; at < arms.length; at++) {
      const arm = arms[at];
      if (arm.predicate !== predicate || (arm.required !== 0 && arm.required !== other)) continue;
      if (arm.slot !== undefined) {
        if (arm.count === arm.ends.length) arm.ends = grown(arm.ends, arm.count + 1);
        arm.ends[arm.count] = other;
      }
      arm.count++;
      this.hasNoted = true;
    }
  }

  /** Writes the node's solutions, and forgets it. Returns true if it must be called again, after `take`. */
  private emit(): boolean {
    const { arms, listed } = this;
    let weight = 1;
    for (const arm of arms) if (arm.slot === undefined || arm.count === 0) weight *= arm.count;
    for (let turned = weight > 0 ? 0 : -1; turned >= 0; ) {
      if (this.length === this.batchSize) return true;
      this.isWeighted ||= weight > 1;
      this.nodes[this.length] = this.node;
      this.weights[this.length] = weight;
      for (let arm = 0; arm < listed.length; arm++) this.ends[arm][this.length] = listed[arm].ends[listed[arm].choice];
      this.length++;
      for (turned = listed.length - 1; turned >= 0 && ++listed[turned].choice === listed[turned].count; turned--) {
        listed[turned].choice = 0;
      }
    }
    for (const arm of arms) arm.count = 0;
    this.hasNoted = false;
    return false;
  }

  private take(): Batch {
    const { length } = this;
    const vectors: Vector[] = [];
    vectors[this.nodeSlot] = this.nodes.subarray(0, length);
    if (this.isWeighted) vectors[WEIGHT] = this.weights.subarray(0, length);
    this.listed.forEach(({ slot = 0 }, arm) => {
      vectors[slot] = this.ends[arm].subarray(0, length);
    });
    [this.nodes, this.weights, ...this.ends] = this.newVectors();
    this.length = 0;
    this.isWeighted = false;
    return { length, vectors };
  }

  private newVectors(): Vector[] {
    return Array.from({ length: this.listed.length + 2 }, () => newVector(this.batchSize));
  }
}

export function star(step: StarStep, execution: Execution, data: ColumnData): Operator {
  const { snapshot } = data;
  const [graph] = defaultGraphs(execution) ?? [];
  const keep = execution.keptSlots(step);
  const given = execution.slotsOf(step.given);
  const measures = execution.profile?.of(step.id);

  async function* matchesIn(blocks: AsyncIterable<Block>): Stream {
    const matcher = new StarMatcher(step, execution, graph);
    for await (const block of blocks) {
      data.countScanned(block.length);
      if (measures) measures.blocksRead++;
      for (const batch of matcher.read(block)) {
        yield batch;
        await execution.breathe();
      }
      await execution.breathe();
    }
    yield* matcher.end();
  }

  function scan(): Stream {
    const predicates = sortedSet(Float64Array.from(step.arms, ({ predicate }) => execution.constants[predicate]));
    const morsel = data.morselOf?.(step);
    if (morsel && morsel.from === morsel.to) return streamOf([]);
    const part = morsel && ([morsel.from, morsel.to] as const);
    const { blocks, segmentsRead, segmentsSkipped } = snapshot.starsWith(step.direction, predicates, part);
    if (measures) measures.segmentsRead += segmentsRead;
    if (measures) measures.segmentsSkipped += segmentsSkipped;
    return matchesIn(blocks);
  }

  async function* seek(batch: Batch): Stream {
    const table = new JoinTable(batch, given);
    const nodes = sortedSet(vectorAt(batch, execution.slot(step.node)));
    for await (const found of matchesIn(snapshot.starsOf(step.direction, nodes))) {
      yield* table.join(found, keep, execution.settings.batchSize);
    }
  }

  return async function* (input: Stream): Stream {
    for await (const batch of input) yield* given.length === 0 ? scan() : seek(batch);
  };
}
