import { type Block, NO_STAR, UNKNOWN_OUTLINE } from "../contract.ts";
import type { IndexReader } from "../indexes/index-reader.ts";
import { blockOf, concatBlocks, keepMarked, pickFields } from "../tuples/block.ts";
import { gallop } from "../tuples/search.ts";
import { sortedSet, sortTuples } from "../tuples/sort.ts";

export const NO_SEGMENT = NO_STAR;
/** Marks a node as unsettled without naming a predicate. */
export const ANY_CHANGE = 0;
export const WITHOUT_SEGMENT = [1, 2, 3, 4];

/** Listing the unsettled nodes pays only if there are not many more of them than of the nodes that are asked about. */
const MARKS_PER_NODE = 256;

/**
 * The stars of one direction. A star lies whole in the segment that `nodes` names for it. If it has a predicate
 * that this segment's set lacks, `unsettled` says so, unless the segment is the catch-all.
 */
export class StarReader {
  readonly stars: IndexReader;
  readonly nodes: IndexReader;
  readonly unsettled: IndexReader;
  private changed: Float64Array | undefined;

  constructor(stars: IndexReader, nodes: IndexReader, unsettled: IndexReader) {
    this.stars = stars;
    this.nodes = nodes;
    this.unsettled = unsettled;
  }

  /** For each of some ascending nodes, its segment or `NO_SEGMENT`. */
  segmentsOf(nodes: Float64Array): Promise<Int32Array> {
    return this.nodes.secondsOf(nodes, NO_SEGMENT);
  }

  /** The segment of each node whose predicates are exactly that segment's. The catch-all is `UNKNOWN_OUTLINE`. */
  async outlinesOf(nodes: Float64Array): Promise<Int32Array> {
    if (!this.changed && this.unsettled.size > nodes.length * MARKS_PER_NODE)
      return new Int32Array(nodes.length).fill(UNKNOWN_OUTLINE);
    const outlines = await this.segmentsOf(nodes);
    for (const at of placesOf(await this.changedNodes(), nodes)) outlines[at] = UNKNOWN_OUTLINE;
    return outlines;
  }

  async countNodes(): Promise<number> {
    return this.nodes.size - (await this.emptiedNodes()).length;
  }

  async *allNodes(): AsyncIterable<Float64Array> {
    const emptied = await this.emptiedNodes();
    for await (const block of this.nodes.scan()) {
      const [nodes] = block.fields;
      const gone = new Set(placesOf(emptied, nodes));
      yield gone.size === 0 ? nodes : nodes.filter((_, at) => !gone.has(at));
    }
  }

  /** The sorted (segment, node) keys of the stars of distinct, ascending nodes. */
  async keysOf(nodes: Float64Array): Promise<Block> {
    const found: Block[] = [blockOf(new Float64Array(), new Float64Array())];
    for await (const block of this.nodes.matching(blockOf(nodes))) found.push(block);
    return sortTuples(pickFields(concatBlocks(found), [1, 0]), 1);
  }

  /** For each of some ascending nodes, 1 if it has a star. */
  async hasStars(nodes: Float64Array): Promise<Uint8Array> {
    const marks = await this.nodes.holdsFirsts(nodes);
    if (this.unsettled.size === 0) return marks;
    // A node keeps its entry until the next fold, even if its last quad is deleted.
    const isChanged = await this.unsettled.holds(blockOf(new Float64Array(nodes.length).fill(ANY_CHANGE), nodes));
    const keys = await this.keysOf(sortedSet(nodes.filter((_, at) => isChanged[at])));
    const emptied = new Set(keepMarked(keys, await this.stars.holds(keys), 0).fields[1]);
    return marks.map((mark, at) => (emptied.has(nodes[at]) ? 0 : mark));
  }

  async *starsOf(nodes: Float64Array): AsyncIterable<Block> {
    yield* this.read(await this.keysOf(nodes));
  }

  /** The stars in some ascending segments, and those elsewhere that gained one of the predicates since the last fold. */
  async *starsIn(
    segments: readonly number[],
    predicates: readonly number[],
    inSegments = this.read(blockOf(Float64Array.from(segments))),
  ): AsyncIterable<Block> {
    yield* inSegments;
    const gains: Block[] = [];
    for await (const block of this.unsettled.matching(blockOf(sortedSet(Float64Array.from(predicates))))) {
      gains.push(block);
    }
    if (gains.length === 0) return;
    const keys = await this.keysOf(sortedSet(concatBlocks(gains).fields[1]));
    const read = new Set(segments);
    const isRead = Uint8Array.from(keys.fields[0], (segment) => Number(read.has(segment)));
    yield* this.read(keepMarked(keys, isRead, 0));
  }

  /** The nodes that keep their entry until the next fold, though their last quad is gone. */
  private async emptiedNodes(): Promise<Float64Array> {
    const changed = await this.changedNodes();
    const [hasEntry, hasStar] = [await this.nodes.holdsFirsts(changed), await this.hasStars(changed)];
    return changed.filter((_, at) => hasEntry[at] && !hasStar[at]);
  }

  /** The unsettled nodes, ascending. */
  private async changedNodes(): Promise<Float64Array> {
    if (this.changed) return this.changed;
    const marks: Block[] = [blockOf(new Float64Array(), new Float64Array())];
    for await (const block of this.unsettled.scan()) marks.push(block);
    this.changed = sortedSet(concatBlocks(marks).fields[1]);
    return this.changed;
  }

  private async *read(keys: Block): AsyncIterable<Block> {
    for await (const block of this.stars.matching(keys)) yield pickFields(block, WITHOUT_SEGMENT);
  }
}

/** Where the members of one ascending set are in another. */
function placesOf(members: Float64Array, set: Float64Array): number[] {
  const places: number[] = [];
  for (let member = 0, at = 0; at < set.length; ) {
    member = gallop(members, member, members.length, set[at]);
    if (member === members.length) break;
    at = gallop(set, at, set.length, members[member]);
    if (set[at] === members[member]) places.push(at++);
  }
  return places;
}
