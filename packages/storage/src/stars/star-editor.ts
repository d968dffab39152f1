import { smallestBlock } from "../blocks/block-cutter.ts";
import type { Block } from "../contract.ts";
import { Directory } from "../indexes/directory.ts";
import type { IndexEditor } from "../indexes/index-editor.ts";
import { DELETE, INSERT, signed } from "../indexes/patch.ts";
import {
  blockOf,
  concatBlocks,
  copyRange,
  fromInterleaved,
  keepMarked,
  newBlock,
  pickFields,
  sliceBlock,
} from "../tuples/block.ts";
import { distinctTuples, sortedOrder, sortedSet, sortTuples } from "../tuples/sort.ts";
import { CATCH_ALL, type Segments, type Stars, starsIn } from "./segments.ts";
import { ANY_CHANGE, NO_SEGMENT, StarReader, WITHOUT_SEGMENT } from "./star-reader.ts";

/** How many blocks' worth of tuples is worked on at a time. */
const WINDOW_BLOCKS = 16;

export interface StarIndexes {
  readonly stars: IndexEditor;
  readonly nodes: IndexEditor;
  readonly unsettled: IndexEditor;
}

/** Joins small blocks until they are large enough to be worth a pass over a directory. */
export async function* inWindows(blocks: AsyncIterable<Block>, blockSize: number): AsyncIterable<Block> {
  let held: Block[] = [];
  let tuples = 0;
  for await (const block of blocks) {
    held.push(block);
    tuples += block.length;
    if (tuples < WINDOW_BLOCKS * blockSize) continue;
    yield concatBlocks(held);
    held = [];
    tuples = 0;
  }
  if (tuples > 0) yield concatBlocks(held);
}

/**
 * Clusters the stars of one direction by segment. A change goes to the segment that its node is in, so it costs
 * the same however large the star is. Stars move only in `settle`.
 */
export class StarEditor {
  private readonly indexes: StarIndexes;
  private readonly segments: Segments;
  private readonly blockSize: number;

  constructor(indexes: StarIndexes, segments: Segments, blockSize: number) {
    this.indexes = indexes;
    this.segments = segments;
    this.blockSize = blockSize;
  }

  /** Takes sorted (node, predicate, other, graph, sign) changes that all take effect. */
  async patch(changes: Block): Promise<void> {
    const { stars, segments, added } = await this.place(changes);
    await this.indexes.nodes.patch(signed(added, INSERT));
    const order = sortedOrder(blockOf(new Float64Array(segments)), 1);
    await this.indexes.stars.patch(copyStars(changes, stars, segments, order, newBlock(6, changes.length)));
  }

  /** Takes sorted (node, predicate, other, graph) tuples of a load, which may be here already. */
  async load(tuples: Block, room: Block): Promise<void> {
    const { stars, segments, isNew, added } = await this.place(tuples);
    await this.indexes.nodes.load(added, "absent");
    // Only the tuples of known nodes need to be looked for, and those come first.
    const order = sortedOrder(blockOf(new Float64Array(isNew), new Float64Array(segments)), 2).slice();
    const known = order.length - added.length;
    await this.indexes.stars.load(copyStars(tuples, stars, segments, order.subarray(0, known), room), "unknown");
    await this.indexes.stars.load(copyStars(tuples, stars, segments, order.subarray(known), room), "absent");
  }

  /** Moves every unsettled star to the segment of its present predicate set. Calls `relieve` between windows. */
  async settle(relieve: () => Promise<void>): Promise<void> {
    const { stars, nodes, unsettled } = this.indexes;
    for await (const marks of inWindows(unsettled.view().scan(), this.blockSize)) {
      const before = this.view();
      const keys = await before.keysOf(sortedSet(marks.fields[1]));
      const targets = await this.chooseAfresh(before, keys);
      const isMoving = Uint8Array.from(keys.fields[0], (segment, at) =>
        Number(targets.get(keys.fields[1][at]) !== segment),
      );
      const moving = keepMarked(keys, isMoving, 1);
      const entries = Array.from(moving.fields[1]).flatMap((node) => {
        const target = targets.get(node);
        return target === undefined ? [] : [node, target];
      });
      await nodes.patch(signed(sortTuples(pickFields(moving, [1, 0]), 1), DELETE));
      await nodes.patch(signed(sortTuples(fromInterleaved(entries, 2), 1), INSERT));
      for await (const tuples of inWindows(before.stars.matching(moving), this.blockSize)) {
        const moved = pickFields(tuples, WITHOUT_SEGMENT);
        const segments = moved.fields[0].map((node) => targets.get(node) as number);
        await stars.patch(signed(tuples, DELETE));
        await stars.patch(signed(sortTuples(blockOf(segments, ...moved.fields), 2), INSERT));
        await relieve();
      }
      await relieve();
    }
    unsettled.directory = Directory.EMPTY;
  }

  private view(): StarReader {
    const { stars, nodes, unsettled } = this.indexes;
    return new StarReader(stars.view(), nodes.view(), unsettled.view());
  }

  /** Finds the segment of each star, and marks known nodes as unsettled. `added` is the entries of the new ones. */
  private async place(
    changes: Block,
  ): Promise<{ stars: Stars; segments: Int32Array; isNew: Uint8Array; added: Block }> {
    const stars = starsIn(changes);
    const segments = await this.view().segmentsOf(stars.nodes);
    const isNew = new Uint8Array(segments.length);
    for (let star = 0; star < segments.length; star++) if (segments[star] === NO_SEGMENT) isNew[star] = 1;
    const marks = this.marksFor(changes, stars, segments);
    this.segments.choose(changes.fields[1], stars.ends, segments, smallestBlock(this.blockSize) + 1);
    const added = keepMarked(blockOf(stars.nodes, new Float64Array(segments)), isNew, 1);
    if (marks.length > 0) await this.indexes.unsettled.change(distinctTuples(sortTuples(marks, 1)), INSERT);
    return { stars, segments, isNew, added };
  }

  private marksFor({ fields: [, predicates, , , signs] }: Block, { nodes, ends }: Stars, segments: Int32Array): Block {
    const marks: number[] = [];
    for (let star = 0, from = 0; star < nodes.length; from = ends[star++]) {
      const segment = segments[star];
      if (segment === NO_SEGMENT) continue;
      let mayMove = segment === CATCH_ALL;
      for (let at = from, checked = 0; at < ends[star] && segment !== CATCH_ALL; at++) {
        if (signs?.[at] === DELETE) mayMove = true;
        else if (predicates[at] !== checked) {
          checked = predicates[at];
          if (!this.segments.has(segment, checked)) marks.push(checked, nodes[star]);
        }
      }
      if (mayMove) marks.push(ANY_CHANGE, nodes[star]);
    }
    return fromInterleaved(marks, 2);
  }

  /** By node, the segment that each star with one of these keys belongs in. An empty star has none. */
  private async chooseAfresh(reader: StarReader, keys: Block): Promise<Map<number, number>> {
    const nodes: number[] = [];
    const ends: number[] = [];
    const weights: number[] = [];
    const predicates: number[] = [];
    let node = 0;
    let predicate = 0;
    for await (const { fields, length } of reader.stars.matching(keys, 3)) {
      for (let at = 0; at < length; at++) {
        if (fields[1][at] !== node) {
          node = fields[1][at];
          predicate = 0;
          nodes.push(node);
          weights.push(0);
        }
        if (fields[2][at] !== predicate) {
          predicate = fields[2][at];
          ends[nodes.length - 1] = predicates.push(predicate);
        }
        weights[nodes.length - 1]++;
      }
    }
    const segments = new Int32Array(nodes.length).fill(NO_SEGMENT);
    const smallest = smallestBlock(this.blockSize) + 1;
    this.segments.choose(new Float64Array(predicates), new Uint32Array(ends), segments, smallest, weights);
    return new Map(nodes.map((chosen, star) => [chosen, segments[star]]));
  }
}

/** Copies the stars that `order` lists to the start of `room`, with their segment as one more field in front. */
function copyStars(tuples: Block, { ends }: Stars, segments: Int32Array, order: Uint32Array, room: Block): Block {
  const [segmentField, ...fields] = room.fields;
  let at = 0;
  for (let next = 0; next < order.length; next++) {
    const star = order[next];
    const from = star > 0 ? ends[star - 1] : 0;
    for (let field = 0; field < fields.length; field++) {
      copyRange(tuples.fields[field], from, ends[star], fields[field], at);
    }
    for (const end = at + ends[star] - from; at < end; at++) segmentField[at] = segments[star];
  }
  return sliceBlock(room, 0, at);
}
