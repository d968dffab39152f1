import type { Signal } from "@tartan/runtime";
import type { StoredName } from "../blocks/layouts.ts";
import {
  type Block,
  type Cut,
  type Direction,
  type IndexName,
  Position,
  type PredicateStatistics,
  type QuadDifference,
  type SegmentStatistics,
  type Snapshot,
  type StarOutlines,
  type StarScan,
} from "../contract.ts";
import { readPages, slotsFrom, slotsHolding } from "../dictionary/read-pages.ts";
import { DEFAULT_GRAPH } from "../ids/tags.ts";
import { Directory } from "../indexes/directory.ts";
import { IndexReader } from "../indexes/index-reader.ts";
import { preloadBlocks } from "../indexes/preload.ts";
import type { SlotReader } from "../indexes/slot-reader.ts";
import { StarReader, WITHOUT_SEGMENT } from "../stars/star-reader.ts";
import { blockOf, concatBlocks, fromInterleaved, gather, pickFields, toInterleaved } from "../tuples/block.ts";
import { distinctTuples, sortedOrder } from "../tuples/sort.ts";
import { difference, digest } from "./compare.ts";
import { type Content, DIRECTIONS } from "./content.ts";
import { exportContent } from "./copy.ts";
import type { Lease } from "./leases.ts";
import { cuttingTuples, type KeyRange, starsBetween } from "./scan-parts.ts";
import { countGraphs, countPredicates, countSegments } from "./statistics.ts";

export class RowSnapshot implements Snapshot {
  readonly version: number;
  readonly quadCount: number;
  readonly hasNamedGraphs: boolean;
  readonly content: Content;
  readonly lease: Lease;
  readonly reader: SlotReader;
  private readonly views: Partial<Record<StoredName, IndexReader>> = {};
  private readonly starReaders: Partial<Record<Direction, StarReader>> = {};
  private statistics: Map<number, PredicateStatistics> | undefined;
  private predicateIds: Float64Array | undefined;

  /** Takes over one hold on the lease. */
  constructor(version: number, content: Content, lease: Lease, reader: SlotReader) {
    this.version = version;
    this.quadCount = content.directories.psog.size;
    this.hasNamedGraphs = content.directories.gspo.size > 0;
    this.content = content;
    this.lease = lease;
    this.reader = reader;
  }

  get onlyGraph(): number | undefined {
    const { gspo } = this.content.directories;
    if (!this.hasNamedGraphs) return DEFAULT_GRAPH;
    const [graph] = gspo.slot(0).first;
    return gspo.size === this.quadCount && gspo.slot(gspo.count - 1).last[0] === graph ? graph : undefined;
  }

  get graphCount(): number {
    return countGraphs(this.content);
  }

  retain(): RowSnapshot {
    this.lease.retain();
    return this;
  }

  release(): void {
    this.lease.release();
  }

  index(name: StoredName): IndexReader {
    this.views[name] ??= new IndexReader(this.content.directories[name], this.reader);
    return this.views[name];
  }

  predicates(): Float64Array {
    this.predicateIds ??= Float64Array.from(this.byPredicate().keys());
    return this.predicateIds;
  }

  predicateStatistics(predicate: number): PredicateStatistics | undefined {
    return this.byPredicate().get(predicate);
  }

  segmentStatistics(direction: Direction): readonly SegmentStatistics[] {
    return [...countSegments(this.content, this.lease, direction).values()];
  }

  starsOf(direction: Direction, nodes: Float64Array): AsyncIterable<Block> {
    return this.stars(direction).starsOf(nodes);
  }

  hasStars(direction: Direction, nodes: Float64Array): Promise<Uint8Array> {
    return this.stars(direction).hasStars(nodes);
  }

  async outlinesOf(direction: Direction, nodes: Float64Array): Promise<StarOutlines> {
    const { sets } = this.content.segments[direction];
    return { outlines: await this.stars(direction).outlinesOf(nodes), predicatesOf: (segment) => sets[segment] };
  }

  countNodes(direction: Direction, predicate?: number): Promise<number> {
    if (predicate === undefined) return this.stars(direction).countNodes();
    return this.index(direction === "forward" ? "psog" : "posg").countDistinct(predicate);
  }

  nodes(direction: Direction): AsyncIterable<Float64Array> {
    return this.stars(direction).allNodes();
  }

  starsWith(direction: Direction, predicates: ArrayLike<number>, part?: readonly [Cut, Cut]): StarScan {
    const wanted = Array.from(predicates);
    const segments = this.content.segments[direction].covering(wanted);
    if (part && (part[0][0] > 0 || part[0][1] > 0)) {
      const blocks = starsBetween(this.content.directories[`${direction}Stars`], this.reader, segments, part);
      return { segmentsRead: 0, segmentsSkipped: 0, blocks };
    }
    const inUse = countSegments(this.content, this.lease, direction);
    const segmentsRead = segments.filter((segment) => inUse.has(segment)).length;
    const settled = part && starsBetween(this.content.directories[`${direction}Stars`], this.reader, segments, part);
    const blocks = this.stars(direction).starsIn(segments, wanted, settled);
    return { segmentsRead, segmentsSkipped: inUse.size - segmentsRead, blocks };
  }

  async starCuts(direction: Direction, predicates: readonly number[], count: number): Promise<Cut[]> {
    const segments = this.content.segments[direction].covering(predicates);
    const ranges = segments.map((segment): KeyRange => [Float64Array.of(segment), Float64Array.of(segment)]);
    const tuples = await cuttingTuples(this.content.directories[`${direction}Stars`], this.reader, ranges, count);
    return tuples.map(([segment, node]) => [segment, node]);
  }

  async cuts(
    name: IndexName,
    key: readonly number[],
    ranges: readonly (readonly number[])[],
    count: number,
  ): Promise<Cut[]> {
    const keys = ranges.map(([low, high]): KeyRange => [Float64Array.of(...key, low), Float64Array.of(...key, high)]);
    const tuples = await cuttingTuples(this.content.directories[name], this.reader, keys, count);
    return tuples.map((tuple) => [tuple[key.length], 0]);
  }

  async positionsOf(ids: Float64Array): Promise<Uint8Array> {
    const predicates = this.byPredicate();
    const subjects = await this.stars("forward").hasStars(ids);
    const objects = await this.stars("backward").hasStars(ids);
    const graphs = await this.index("gspo").holds(blockOf(ids));
    return subjects.map(
      (isSubject, at) =>
        isSubject * Position.subject +
        objects[at] * Position.object +
        graphs[at] * Position.graph +
        (predicates.has(ids[at]) ? Position.predicate : 0),
    );
  }

  async hasQuads(quads: Float64Array): Promise<Uint8Array> {
    const tuples = pickFields(fromInterleaved(quads, 4), [1, 0, 2, 3]);
    const order = sortedOrder(tuples, 4).slice();
    const sortedMarks = await this.index("psog").holds(gather(tuples, order, tuples.length));
    const marks = new Uint8Array(tuples.length);
    for (let at = 0; at < marks.length; at++) marks[order[at]] = sortedMarks[at];
    return marks;
  }

  differenceFrom(older: Snapshot | undefined): AsyncIterable<QuadDifference> {
    const before = (older as RowSnapshot | undefined)?.content.directories.psog ?? Directory.EMPTY;
    return difference(before, this.content.directories.psog, this.reader);
  }

  pagesOf(ids: Float64Array): AsyncIterable<Uint8Array> {
    return readPages(this.reader, slotsHolding(this.content.directories.pages, ids));
  }

  pages(from: readonly number[] = []): AsyncIterable<Uint8Array> {
    return readPages(this.reader, slotsFrom(this.content.directories.pages, from));
  }

  async candidatesOf(hashes: Float64Array): Promise<Float64Array> {
    const found: Block[] = [];
    for await (const block of this.index("hashes").matching(distinctTuples(blockOf(hashes)))) found.push(block);
    return found.length > 0 ? toInterleaved(concatBlocks(found)) : new Float64Array();
  }

  preload(signal: Signal): Promise<void> {
    const { pages: _, ...indexes } = this.content.directories;
    return preloadBlocks(Object.values(indexes), this.reader, signal);
  }

  digest(): Promise<string> {
    const plain = (["psog", "posg", "gspo", "occurrences", "hashes"] as const).map((name) => this.index(name).scan());
    return digest([...plain, ...DIRECTIONS.map((direction) => this.allStars(direction))], this.pages());
  }

  export(): AsyncIterable<Uint8Array> {
    return exportContent(this.version, this.content, this.reader);
  }

  private byPredicate(): Map<number, PredicateStatistics> {
    this.statistics ??= countPredicates(this.content);
    return this.statistics;
  }

  private stars(direction: Direction): StarReader {
    const part = (name: "Stars" | "Nodes" | "Unsettled"): IndexReader => this.index(`${direction}${name}`);
    this.starReaders[direction] ??= new StarReader(part("Stars"), part("Nodes"), part("Unsettled"));
    return this.starReaders[direction];
  }

  private async *allStars(direction: Direction): AsyncIterable<Block> {
    for await (const block of this.index(`${direction}Stars`).scan()) yield pickFields(block, WITHOUT_SEGMENT);
  }
}
