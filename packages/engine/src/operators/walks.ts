import { grown } from "../batch/tuple-table.ts";
import type { EdgeGraph } from "./edge-graph.ts";

/** The edges that one call may follow before it returns, so that other work gets its turn. */
const WORK_AT_A_TIME = 32_768;

/** Walks an edge graph from each of some origins in turn. Each call goes on where the last one stopped. */
export class Walks {
  private readonly graph: EdgeGraph;
  private readonly reflexive: boolean;
  private origins: Int32Array = new Int32Array(0);
  private next = 0;
  /** A pooled walk leaves out what the pooled walks before it have reached. */
  private isPooled = false;
  /** The origin of the latest walk, the nodes that it reached, and how many of those have been listed. */
  private origin = -1;
  private reached = new Int32Array(0);
  private reachedCount = 0;
  private listed = 0;
  /** For each node, the number of the latest walk that reached it. */
  private lastWalkOf = new Int32Array(0);
  private walk = 0;
  private work = 0;

  constructor(graph: EdgeGraph, reflexive: boolean) {
    this.graph = graph;
    this.reflexive = reflexive;
  }

  get isDone(): boolean {
    return this.next === this.origins.length;
  }

  /** Ends the pool. */
  forget(): void {
    this.origin = -1;
    this.walk++;
  }

  start(origins: Int32Array, isPooled = false): void {
    if (isPooled !== this.isPooled) this.forget();
    this.isPooled = isPooled;
    this.origins = origins;
    this.next = 0;
    this.listed = 0;
    this.lastWalkOf = grown(this.lastWalkOf, this.graph.nodes.size);
    this.reached = grown(this.reached, this.graph.nodes.size);
  }

  /** Lists the origins that reach their target, which is -1 if it is no node. Gives their number. */
  check(targets: Int32Array, passing: Int32Array): number {
    const { origins, lastWalkOf } = this;
    let count = 0;
    let at = this.next;
    for (this.work = 0; at < origins.length && this.work < WORK_AT_A_TIME; at++) {
      if (targets[at] < 0) continue;
      if (origins[at] !== this.origin) this.walkFrom(origins[at]);
      if (lastWalkOf[targets[at]] === this.walk) passing[count++] = at;
    }
    this.next = at;
    return count;
  }

  /** Lists the origins that reach any node, each with how many. Gives their number. */
  measure(passing: Int32Array, sizes: Float64Array): number {
    const { origins } = this;
    let count = 0;
    let at = this.next;
    for (this.work = 0; at < origins.length && this.work < WORK_AT_A_TIME; at++) {
      if (origins[at] !== this.origin) this.walkFrom(origins[at]);
      if (this.reachedCount === 0) continue;
      passing[count] = at;
      sizes[count++] = this.reachedCount;
    }
    this.next = at;
    return count;
  }

  /** Lists as many pairs of an origin and a node that it reaches as there is room for. Gives their number. */
  list(originAt: Int32Array, nodes: Int32Array): number {
    const { origins, reached } = this;
    let { next, listed } = this;
    let count = 0;
    for (this.work = 0; next < origins.length && count < nodes.length && this.work < WORK_AT_A_TIME; ) {
      if (origins[next] !== this.origin) this.walkFrom(origins[next]);
      for (; listed < this.reachedCount && count < nodes.length; listed++) {
        originAt[count] = next;
        nodes[count++] = reached[listed];
      }
      if (listed < this.reachedCount) break;
      if (this.isPooled) this.reachedCount = 0;
      listed = 0;
      next++;
    }
    this.next = next;
    this.listed = listed;
    return count;
  }

  /** Finds the nodes that one edge or more lead to, and the origin if the path is reflexive. */
  private walkFrom(origin: number): void {
    const { firstEdge, nextEdge, targets } = this.graph;
    const { lastWalkOf, reached } = this;
    const walk = this.isPooled ? this.walk : ++this.walk;
    let count = 0;
    if (this.reflexive && lastWalkOf[origin] !== walk) {
      lastWalkOf[origin] = walk;
      reached[count++] = origin;
    }
    for (let node = origin, followed = count; ; node = reached[followed++]) {
      for (let edge = firstEdge[node]; edge !== 0; edge = nextEdge[edge]) {
        const target = targets[edge];
        this.work++;
        if (lastWalkOf[target] === walk) continue;
        lastWalkOf[target] = walk;
        reached[count++] = target;
      }
      if (followed === count) break;
    }
    this.origin = origin;
    this.reachedCount = count;
  }
}
