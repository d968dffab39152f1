import type { Signal } from "@tartan/runtime";

/** Tuples, one vector a field, each exactly `length` long. Blocks are shared: never change or transfer one. */
export interface Block {
  readonly length: number;
  readonly fields: readonly Float64Array[];
}

/** The runs of equal ids in part of a field. */
export interface Guide {
  readonly ids: Float64Array;
  /** The tuple at which each run starts, and then the end of the last. */
  readonly starts: Int32Array;
  /** Missing if each run is one tuple. */
  readonly lengths: Float64Array | undefined;
}

/** A list of runs that were looked for: whose each is, and its first tuple and the one after its last. */
export interface Hits {
  count: number;
  readonly owners: Int32Array;
  readonly froms: Int32Array;
  readonly tos: Int32Array;
}

/** A block of an index. Each field is decoded when it is first asked for, and `fields` asks for all. */
export interface IndexBlock extends Block {
  field(field: number): Float64Array;
  /** The first `width` fields. */
  prefix(width: number): Block;
  /** For a whole stretch, not empty, of tuples that agree in the fields before `field`. */
  guide(field: number, from: number, to: number): Guide;
}

/** All the tuples that start with one prefix, in one piece. It takes ids in any order, where blocks need them sorted. */
export interface Atlas {
  /** Its only field, if it has any, is the second after the prefix. */
  readonly block: IndexBlock;
  /** Adds a hit for each of `wanted` from `from` up to `to` that follows the prefix, owned by its position. */
  find(wanted: Float64Array, from: number, to: number, hits: Hits): void;
}

/** No tuple of a block is outside these. They are its own first and last, unless the delta has deleted those. */
export interface Bounds {
  readonly first: Float64Array;
  readonly last: Float64Array;
}

/**
 * The fields of a quad index are in the order of its name, and "gspo" leaves out the default graph.
 * "occurrences" is (id, subject mask, predicate mask, object mask), and "hashes" is (term hash, id).
 */
export type IndexName = "psog" | "posg" | "gspo" | "occurrences" | "hashes";

/** Forward stars are the quads that leave a node, backward stars those that enter it. */
export type Direction = "forward" | "backward";

/** One index of a snapshot: numbered blocks in key order, with the delta merged in. A block may be empty. */
export interface IndexView {
  readonly blockCount: number;
  /** The exact number of tuples. */
  readonly size: number;
  /** The first block that may hold a tuple whose prefix is at least `key`; `blockCount` if there is none. */
  seek(key: Float64Array, keyLength: number): number;
  /** The first block from which on every tuple has a prefix above `key`; `blockCount` if there is none. */
  seekAfter(key: Float64Array, keyLength: number): number;
  boundsOf(block: number): Bounds;
  cached(block: number): IndexBlock | undefined;
  /** Gives the first of some blocks, and fetches the others along with it. */
  load(blocks: readonly number[]): Promise<IndexBlock>;
  /** The tuples in the blocks from `from` up to `to`: exact, and without I/O. */
  sizeBetween(from: number, to: number): number;
  /**
   * Notes that so many ids, in no order, are to be looked for after `prefix`. Gives an atlas once such calls have paid for
   * it, if it fits in the cache. `hasEnds` asks for its field.
   */
  atlas(prefix: readonly number[], hasEnds: boolean, ids: number): Promise<Atlas | undefined> | undefined;
  /** About how many tuples have this prefix, without I/O. Exact if the blocks at both ends are cached. */
  estimate(key: Float64Array, keyLength: number): number;
  /** The tuples that start with `prefix`, in order, in blocks that are not empty. */
  scan(prefix?: readonly number[]): AsyncIterable<Block>;
}

/** `quads` is exact. The distinct counts are exact after a fold, and close to it in between. */
export interface PredicateStatistics {
  readonly quads: number;
  readonly subjects: number;
  readonly objects: number;
}

/** Estimates, which follow the delta once it has changed a tenth of the quads. */
export interface SegmentStatistics {
  /** Rare predicate sets share one segment. In any other, every node has all the predicates. */
  readonly isCatchAll: boolean;
  readonly nodes: number;
  readonly quads: number;
  /** For each predicate, its quads and the nodes that have it. */
  readonly predicates: ReadonlyMap<number, { readonly quads: number; readonly nodes: number }>;
}

export interface StarScan {
  readonly segmentsRead: number;
  readonly segmentsSkipped: number;
  /** (node, predicate, other, graph). A node's tuples are contiguous and sorted, and may span blocks. */
  readonly blocks: AsyncIterable<Block>;
}

/** A place in a scan: an id of the field after its key, and 0; or among stars, a segment and a node. */
export type Cut = readonly [number, number];

/** What the segments tell of the predicates of some nodes, with no star read. */
export interface StarOutlines {
  /** For each node: `NO_STAR`, `UNKNOWN_OUTLINE`, or a number that it shares with nodes of the same predicates. */
  readonly outlines: Int32Array;
  /** Ascending. */
  predicatesOf(outline: number): Float64Array;
}

export const NO_STAR = -1;
/** The node has rare predicates or has changed, so only its star can tell. It may have none. */
export const UNKNOWN_OUTLINE = 0;

/** The bits that `Snapshot.positionsOf` reports. */
export const Position = { subject: 1, predicate: 2, object: 4, graph: 8 } as const;

/** Quads, four ids each: subject, predicate, object, graph. */
export interface QuadDifference {
  readonly inserts: Float64Array;
  readonly deletes: Float64Array;
}

/** One version of one row. It never changes. To use it past an `await`, retain it, and release it afterwards. */
export interface Snapshot {
  readonly version: number;
  readonly quadCount: number;
  readonly hasNamedGraphs: boolean;
  /** The graph that every quad is in, if the directories show that there is one. */
  readonly onlyGraph: number | undefined;
  /** An estimate of the number of named graphs. */
  readonly graphCount: number;
  retain(): Snapshot;
  release(): void;

  index(name: IndexName): IndexView;
  /** The predicates that have quads, ascending. */
  predicates(): Float64Array;
  predicateStatistics(predicate: number): PredicateStatistics | undefined;
  segmentStatistics(direction: Direction): readonly SegmentStatistics[];
  /** The stars of distinct, ascending nodes, shaped as in `StarScan`. Nodes come segment by segment. */
  starsOf(direction: Direction, nodes: Float64Array): AsyncIterable<Block>;
  /** For each of some ascending nodes, 1 if it has a star. */
  hasStars(direction: Direction, nodes: Float64Array): Promise<Uint8Array>;
  /** For ascending nodes. */
  outlinesOf(direction: Direction, nodes: Float64Array): Promise<StarOutlines>;
  /** The exact number of nodes that have a star, or a quad of one predicate in it. Only what has changed is read. */
  countNodes(direction: Direction, predicate?: number): Promise<number>;
  /** Every node that has a star, ascending. A part may be empty. */
  nodes(direction: Direction): AsyncIterable<Float64Array>;
  /**
   * The whole star of every node that has all the predicates here, and of some nodes that do not. With `part`, only
   * those from one cut up to another. The part that starts at [0, 0] reports the segments.
   */
  starsWith(direction: Direction, predicates: ArrayLike<number>, part?: readonly [from: Cut, to: Cut]): StarScan;
  /** Cuts those stars into up to `count` parts of about one size. The cuts come in any order, with repeats. */
  starCuts(direction: Direction, predicates: readonly number[], count: number): Promise<Cut[]>;
  /** The same for the tuples that start with `key`, and then an id in one of some ascending ranges. */
  cuts(name: IndexName, key: readonly number[], ranges: readonly (readonly number[])[], count: number): Promise<Cut[]>;

  /** For each of some ascending ids, the `Position` bits in which this row holds it. */
  positionsOf(ids: Float64Array): Promise<Uint8Array>;
  /** For each quad (four ids each, in any order), 1 if it is here. */
  hasQuads(quads: Float64Array): Promise<Uint8Array>;
  /** How the quads differ from an older snapshot of the same store, or from nothing. Shared blocks are not read. */
  differenceFrom(older: Snapshot | undefined): AsyncIterable<QuadDifference>;

  /** The encoded dictionary pages that hold any of some ascending ids. */
  pagesOf(ids: Float64Array): AsyncIterable<Uint8Array>;
  /** All encoded pages in id order, less those that end below the payload that `from` gives for their tag. */
  pages(from?: readonly number[]): AsyncIterable<Uint8Array>;
  /** Pairs of (hash, id) for some ascending term hashes, in order. */
  candidatesOf(hashes: Float64Array): Promise<Float64Array>;

  /** Reads every block into the cache, undecoded, if they take no more than a quarter of it. */
  preload(signal: Signal): Promise<void>;
  /** A hash of the content of every index. It does not depend on how the content was written or folded. */
  digest(): Promise<string>;
  /** A checksummed copy for `Store.import`, which must get the same chunks, of about 1 MiB, with the same bounds. */
  export(): AsyncIterable<Uint8Array>;
}

/** A transaction: a private version, made from the latest snapshot. Calls take effect in the order in which they are made. */
export interface Draft {
  readonly version: number;
  /**
   * Adds a write made by `encodeChanges`, `encodeClear`, `encodeFold` or a `RunWriter`. Quads may change before a
   * load's runs or after them, but not between. After a failure, only `abort` is left.
   */
  apply(write: Uint8Array): Promise<void>;
  /** Sees every `apply` that has resolved. The caller releases it; it outlives the draft until then. */
  snapshot(): Snapshot;
  /** Syncs the draft to disk. After a restart it is the store's `prepared` draft, until it is decided. */
  prepare(): Promise<void>;
  /** Makes a prepared draft the latest snapshot. The decision reaches the disk soon, and before the next draft. */
  commit(): void;
  /** Gives the draft up at any point before `commit`. The next draft may begin at once. */
  abort(): void;
}

/** A draft that holds no other back, and so cannot be committed. `Store.draft` can start from its snapshot. */
export type SideDraft = Pick<Draft, "version" | "apply" | "snapshot" | "abort">;

/** Changes to one column, with set semantics. Deletes come before inserts. No array needs to be sorted. */
export interface Changes {
  /** Four ids a quad: subject, predicate, object, graph. */
  readonly deletes?: Float64Array;
  readonly inserts?: Float64Array;
  /** Four numbers an entry: id, subject mask, predicate mask, object mask. */
  readonly occurrences?: Float64Array;
  /** Two numbers an entry: term hash, id. */
  readonly hashes?: Float64Array;
  /** From a `PageWriter`, or from another snapshot. */
  readonly pages?: readonly Uint8Array[];
}

/** The quads to remove: all, those of every named graph, or those of one graph. Terms and occurrences stay. */
export type ClearTarget = "all" | "named" | number;

/** A load sends each of its quads to the first four, and to "gspo" if it is in a named graph. */
export type RunName = "psog" | "posg" | "spog" | "opsg" | "gspo" | "occurrences" | "hashes";

/** The dictionary of the whole store at one read point. */
export interface DictionarySource {
  /** By tag, the payload from which terms count as absent. */
  readonly nextIds: readonly number[];
  /** False if it shows a draft: the ids of a draft's terms are void if it aborts, so they are not cached. */
  readonly isCommitted: boolean;
  /** `Snapshot.pagesOf` on the `pageColumn` of each id, in any order. */
  pages(ids: Float64Array): AsyncIterable<Uint8Array>;
  /** `DictionaryReader.postable` on another thread, which is asked first. */
  cachedPages?(ids: Float64Array): Promise<PostedPage[]>;
  /** `Snapshot.candidatesOf` on the `hashColumn` of each hash, with the pairs in any order. */
  candidates(hashes: Float64Array): Promise<Float64Array>;
}

/** The values of some terms, side by side. `ids/kinds.ts` says what the number and the detail of each kind are. */
export interface Values {
  readonly kinds: Uint8Array;
  readonly numbers: Float64Array;
  readonly details: Int32Array;
}

/** A decoded page, as a message can carry it. */
export interface PostedPage {
  readonly firstId: number;
  readonly length: number;
  readonly textBytes: number;
  readonly buffer: ArrayBufferLike;
  /** Of its whole range of ids, as far as they have been read. */
  readonly values?: Values;
}

/** The texts of a page, end to end. `words` reads the same bytes, and the `WORD_OVERRUN` zeros after them. */
export interface PageTexts {
  readonly texts: Buffer;
  readonly words: DataView;
}

export const WORD_OVERRUN = 8;

/** Term texts with a spare byte after each. Text `i` and that byte are from `offsets[i]` to `offsets[i + 1]`. */
export interface PackedTexts {
  readonly bytes: Uint8Array;
  /** An id has no text of its own here if it is inlined, or the same as the one before. */
  readonly offsets: Int32Array;
}

/** The text of id `i` is `pages[i]` from `starts[i]` to `ends[i]`; it is empty unless the id is a dictionary id. */
export interface TermTexts {
  readonly pages: PageTexts[];
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
}
