import {
  blockOf,
  type Direction,
  distinctTuples,
  gallop,
  type IndexBlock,
  LazyBlock,
  NO_STAR,
  type Snapshot,
  UNKNOWN_OUTLINE,
} from "@tartan/storage";
import { gatherVector, newVector, type Vector } from "../batch/batch.ts";
import { allPositions, isAscending, sortPositions } from "../batch/sort-positions.ts";
import { firstPositions, TupleTable } from "../batch/tuple-table.ts";
import type { RunList, Search } from "./run-list.ts";

const RECENT_OUTLINES = 256;

/** Finds the star of each solution's node, as (node, predicate, other, graph). */
export class StarProbe {
  private readonly snapshot: Snapshot;
  private readonly direction: Direction;
  private readonly runs: RunList;

  constructor(snapshot: Snapshot, direction: Direction, runs: RunList) {
    this.snapshot = snapshot;
    this.direction = direction;
    this.runs = runs;
  }

  /** Every tuple of each star. */
  whole(nodes: Vector): Search {
    return this.read(...inOrder(nodes));
  }

  /** A run that is only to be counted, for each node that has a star. */
  async *any(nodes: Vector): Search {
    const [sorted, order] = inOrder(nodes);
    this.runs.addMarked(order, await this.snapshot.hasStars(this.direction, sorted));
    yield;
  }

  /**
   * Where the segments tell them, only the predicates of each star, once each. Of the solutions that agree in those and
   * in the vectors of `kept`, if that is given, only one is served.
   */
  async *predicates(nodes: Vector, kept: readonly Vector[] | undefined): Search {
    const { runs } = this;
    const [sorted, order] = inOrder(nodes);
    const { outlines, predicatesOf } = await this.snapshot.outlinesOf(this.direction, sorted);
    const [known, unknown] = sift(outlines, order, kept);
    const blocks = new Map<number, IndexBlock>();
    for (const at of kept ? firstOfEach(known, outlines, order, kept) : known) {
      const [solution, outline] = [order[at], outlines[at]];
      // The node is known, and its field is not read.
      const block = blocks.get(outline) ?? LazyBlock.of(blockOf(predicatesOf(outline), predicatesOf(outline)));
      blocks.set(outline, block);
      runs.add(solution, block, 0, block.length);
      if (runs.isFull) yield;
    }
    if (unknown.length > 0) yield* this.read(gatherVector(nodes, unknown, unknown.length), unknown);
  }

  /** For each of so many solutions, every node that has a star, once, and nothing of the star. */
  async *nodes(solutions: number): Search {
    for await (const nodes of this.snapshot.nodes(this.direction)) {
      const block = LazyBlock.of(blockOf(nodes));
      for (let solution = 0; solution < solutions && block.length > 0; solution++) {
        this.runs.add(solution, block, 0, block.length);
        yield;
      }
    }
  }

  /** The nodes ascend, and `solutions` says whose each is. */
  private async *read(nodes: Vector, solutions: Int32Array): Search {
    const { runs } = this;
    for await (const stars of this.snapshot.starsOf(this.direction, withoutRepeats(nodes))) {
      const block = LazyBlock.of(stars);
      const ids = block.fields[0];
      for (let from = 0, to = 0, at = 0; from < block.length; from = to) {
        while (to < block.length && ids[to] === ids[from]) to++;
        // Within a segment the nodes ascend.
        at = gallop(nodes, at > 0 && nodes[at - 1] < ids[from] ? at : 0, nodes.length, ids[from]);
        for (; at < nodes.length && nodes[at] === ids[from]; at++) {
          runs.add(solutions[at], block, from, to);
          if (runs.isFull) yield;
        }
      }
    }
  }
}

function withoutRepeats(ascending: Vector): Vector {
  return distinctTuples(blockOf(ascending)).fields[0];
}

function inOrder(nodes: Vector): [sorted: Vector, solutions: Int32Array] {
  if (isAscending(nodes)) return [nodes, allPositions(nodes.length)];
  const order = sortPositions(nodes);
  return [gatherVector(nodes, order, nodes.length), order];
}

/**
 * The places in `order` of the solutions whose outline is known, less each that is like the one before it of that outline.
 * Then the solutions whose outline is unknown.
 */
function sift(outlines: Int32Array, order: Int32Array, kept: readonly Vector[] | undefined): [Int32Array, Int32Array] {
  const [known, unknown] = [new Int32Array(order.length), new Int32Array(order.length)];
  const latest = new Int32Array(RECENT_OUTLINES).fill(-1);
  let [knowns, unknowns] = [0, 0];
  for (let at = 0; at < order.length; at++) {
    const outline = outlines[at];
    if (outline === UNKNOWN_OUTLINE) unknown[unknowns++] = order[at];
    else if (outline !== NO_STAR) {
      const before = latest[outline & (RECENT_OUTLINES - 1)];
      if (kept && before >= 0 && outlines[before] === outline && agree(kept, order[before], order[at])) continue;
      latest[outline & (RECENT_OUTLINES - 1)] = at;
      known[knowns++] = at;
    }
  }
  return [known.subarray(0, knowns), unknown.subarray(0, unknowns)];
}

function agree(vectors: readonly Vector[], one: number, other: number): boolean {
  for (let at = 0; at < vectors.length; at++) if (vectors[at][one] !== vectors[at][other]) return false;
  return true;
}

function firstOfEach(places: Int32Array, outlines: Int32Array, order: Int32Array, kept: readonly Vector[]): Int32Array {
  const { length } = places;
  const [solutions, outlineOf] = [new Int32Array(length), newVector(length)];
  for (let at = 0; at < length; at++) {
    solutions[at] = order[places[at]];
    outlineOf[at] = outlines[places[at]];
  }
  const table = new TupleTable(kept.length + 1);
  const numbers = table.add([...kept.map((ids) => gatherVector(ids, solutions, length)), outlineOf], length);
  return firstPositions(numbers, 0, table.size).map((at) => places[at]);
}
