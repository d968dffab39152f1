import type { Vector } from "../batch/batch.ts";
import { grown, TupleTable } from "../batch/tuple-table.ts";

/** The part of a path's graph that a query has read, with its nodes numbered densely. */
export class EdgeGraph {
  /** A node is a term, followed by its graph where that varies. */
  readonly nodes: TupleTable;
  /** After `walk`, the nodes that it reached. */
  reached = new Int32Array(0);
  /** Edges are numbered from 1, and chained by the node that they leave. */
  private firstEdge = new Int32Array(0);
  private nextEdge = new Int32Array(1);
  private targets = new Int32Array(1);
  private edges = 0;
  private lastWalkOf = new Int32Array(0);
  private walks = 0;

  constructor(width: number) {
    this.nodes = new TupleTable(width);
  }

  get byteSize(): number {
    return this.nodes.byteSize + this.firstEdge.byteLength * 3 + this.targets.byteLength * 2;
  }

  addNodes(keys: readonly Vector[], length: number): Int32Array {
    const numbers = this.nodes.add(keys, length);
    this.firstEdge = grown(this.firstEdge, this.nodes.size);
    return numbers;
  }

  addEdges(from: readonly Vector[], to: readonly Vector[], length: number): void {
    const sources = this.addNodes(from, length);
    const targets = this.addNodes(to, length);
    this.targets = grown(this.targets, this.edges + length + 1);
    this.nextEdge = grown(this.nextEdge, this.edges + length + 1);
    for (let at = 0; at < length; at++) {
      const edge = ++this.edges;
      this.targets[edge] = targets[at];
      this.nextEdge[edge] = this.firstEdge[sources[at]];
      this.firstEdge[sources[at]] = edge;
    }
  }

  dropEdges(): void {
    this.firstEdge.fill(0);
    this.edges = 0;
  }

  /** Finds the nodes that one edge or more lead to, and the origin if `reflexive`. Returns how many there are. */
  walk(origin: number, reflexive: boolean): number {
    this.lastWalkOf = grown(this.lastWalkOf, this.nodes.size);
    this.reached = grown(this.reached, this.nodes.size);
    const { firstEdge, nextEdge, targets, lastWalkOf, reached } = this;
    const walk = ++this.walks;
    let count = 0;
    if (reflexive) {
      lastWalkOf[origin] = walk;
      reached[count++] = origin;
    }
    for (let node = origin, followed = count; ; node = reached[followed++]) {
      for (let edge = firstEdge[node]; edge !== 0; edge = nextEdge[edge]) {
        const target = targets[edge];
        if (lastWalkOf[target] === walk) continue;
        lastWalkOf[target] = walk;
        reached[count++] = target;
      }
      if (followed === count) return count;
    }
  }

  /** Whether the last walk reached a node. */
  wasReached(node: number): boolean {
    return node >= 0 && this.lastWalkOf[node] === this.walks;
  }
}
