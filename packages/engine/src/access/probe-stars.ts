import {
  type Block,
  blockOf,
  type Direction,
  distinctTuples,
  gallop,
  NO_STAR,
  type Snapshot,
  UNKNOWN_OUTLINE,
} from "@tartan/storage";
import { gatherVector, newVector, type Vector } from "../batch/batch.ts";
import { sortPositions } from "../batch/sort-positions.ts";
import { TupleTable } from "../batch/tuple-table.ts";
import type { RunSink } from "./probe.ts";

/** Finds the star of each solution's node for a sink, as (node, predicate, other, graph). Each way pauses when that is full. */
export class StarProbe {
  private readonly snapshot: Snapshot;
  private readonly direction: Direction;
  private readonly sink: RunSink;

  constructor(snapshot: Snapshot, direction: Direction, sink: RunSink) {
    this.snapshot = snapshot;
    this.direction = direction;
    this.sink = sink;
  }

  /** Every tuple of each star. */
  whole(nodes: Vector): AsyncIterable<void> {
    const order = sortPositions(nodes);
    return this.read(gatherVector(nodes, order, nodes.length), order);
  }

  /**
   * Where the segments tell them, only the predicates of each star, once each. Of the solutions that agree in those and
   * in the vectors of `kept`, only one is served.
   */
  async *predicates(nodes: Vector, kept: readonly Vector[]): AsyncIterable<void> {
    const { sink } = this;
    const order = sortPositions(nodes);
    const sorted = gatherVector(nodes, order, nodes.length);
    const distinct = withoutRepeats(sorted);
    const { outlines, predicatesOf } = await this.snapshot.outlinesOf(this.direction, distinct);
    const outlineOf = newVector(nodes.length);
    const unknown: number[] = [];
    for (let at = 0, node = 0; at < sorted.length; at++) {
      if (sorted[at] !== distinct[node]) node++;
      outlineOf[order[at]] = outlines[node];
      if (outlines[node] === UNKNOWN_OUTLINE) unknown.push(order[at]);
    }
    const numbers = new TupleTable(kept.length + 1).add([...kept, outlineOf], nodes.length);
    const blocks = new Map<number, Block>();
    for (let solution = 0, next = 0; solution < numbers.length; solution++) {
      if (numbers[solution] < next) continue;
      next++;
      const outline = outlineOf[solution];
      if (outline === NO_STAR || outline === UNKNOWN_OUTLINE) continue;
      // The sink has no use for the node, which it knows.
      const block = blocks.get(outline) ?? blockOf(predicatesOf(outline), predicatesOf(outline));
      blocks.set(outline, block);
      sink.add(solution, block, 0, block.length);
      if (sink.isFull) yield;
    }
    const rest = Int32Array.from(unknown);
    yield* this.read(gatherVector(nodes, rest, rest.length), rest);
  }

  /** For each of so many solutions, every node that has a star, once, and nothing of the star. */
  async *nodes(solutions: number): AsyncIterable<void> {
    for await (const nodes of this.snapshot.nodes(this.direction)) {
      const block = blockOf(nodes);
      for (let solution = 0; solution < solutions && block.length > 0; solution++) {
        this.sink.add(solution, block, 0, block.length);
        yield;
      }
    }
  }

  /** The nodes ascend, and `solutions` says whose each is. */
  private async *read(nodes: Vector, solutions: Int32Array): AsyncIterable<void> {
    const { sink } = this;
    for await (const block of this.snapshot.starsOf(this.direction, withoutRepeats(nodes))) {
      const ids = block.fields[0];
      for (let from = 0, to = 0, at = 0; from < block.length; from = to) {
        while (to < block.length && ids[to] === ids[from]) to++;
        // Within a segment the nodes ascend.
        at = gallop(nodes, at > 0 && nodes[at - 1] < ids[from] ? at : 0, nodes.length, ids[from]);
        for (; at < nodes.length && nodes[at] === ids[from]; at++) {
          sink.add(solutions[at], block, from, to);
          if (sink.isFull) yield;
        }
      }
    }
  }
}

function withoutRepeats(ascending: Vector): Vector {
  return distinctTuples(blockOf(ascending)).fields[0];
}
