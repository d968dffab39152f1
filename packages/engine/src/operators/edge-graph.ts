import type { Vector } from "../batch/batch.ts";
import { grown, TupleTable } from "../batch/tuple-table.ts";

/** The part of a path's graph that a query has read, with its nodes numbered densely. */
export class EdgeGraph {
  /** A node is a term, followed by its graph where that varies. */
  readonly nodes: TupleTable;
  /** Edges are numbered from 1, and chained by the node that they leave. */
  firstEdge = new Int32Array(0);
  nextEdge = new Int32Array(1);
  targets = new Int32Array(1);
  private edges = 0;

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
}
