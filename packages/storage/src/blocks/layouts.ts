import type { Block, RunName } from "../contract.ts";

/**
 * A summary lists four numbers an entry: a group, a member of it or 0 for the whole, a count of tuples, and a
 * count of distinct values. The directory keeps one per block, so statistics need no block to be read.
 */
export const SUMMARY_ENTRY = 4;

export interface Layout {
  readonly width: number;
  /** Whether blocks should end where the first field changes, so that reading one group reads little else. */
  readonly isGrouped?: boolean;
  readonly summarize?: (block: Block) => number[];
}

const BY_PREDICATE: Layout = { width: 4, isGrouped: true, summarize: summarizeGroups };
const STARS: Layout = { width: 5, isGrouped: true, summarize: summarizeSegments };
const PAIRS: Layout = { width: 2 };
const QUADS: Layout = { width: 4 };

/** The order of the entries is part of the stored format. */
export const LAYOUTS = {
  psog: BY_PREDICATE,
  posg: BY_PREDICATE,
  gspo: { width: 4, summarize: summarizeGraphs } as Layout,
  occurrences: QUADS,
  hashes: PAIRS,
  /** (segment, node, predicate, other, graph) */
  forwardStars: STARS,
  backwardStars: STARS,
  /** (node, segment) */
  forwardNodes: PAIRS,
  backwardNodes: PAIRS,
  /** (predicate, node) if a node gained a predicate that its segment lacks; (0, node) if it may have to move. */
  forwardUnsettled: PAIRS,
  backwardUnsettled: PAIRS,
  /** Its values are dictionary pages, keyed by id. */
  pages: { width: 1 } as Layout,
};

export type StoredName = keyof typeof LAYOUTS;
export const STORED_NAMES = Object.keys(LAYOUTS) as StoredName[];

export function layoutOfRun(name: RunName): Layout {
  return name === "spog" || name === "opsg" ? QUADS : LAYOUTS[name];
}

/** For each value of the first field: its tuples, and the distinct values of the second. */
function summarizeGroups({ fields: [groups, seconds], length }: Block): number[] {
  const summary: number[] = [];
  for (let at = 1, start = 0, distinct = 1; at <= length; at++) {
    if (at < length && groups[at] === groups[start]) {
      if (seconds[at] !== seconds[at - 1]) distinct++;
      continue;
    }
    summary.push(groups[start], 0, at - start, distinct);
    start = at;
    distinct = 1;
  }
  return summary;
}

/** Also, for each predicate of a segment: its tuples, and the nodes that have it. */
function summarizeSegments(block: Block): number[] {
  const summary = summarizeGroups(block);
  const [segments, nodes, predicates] = block.fields;
  const entries = new Map<number, number>();
  for (let at = 0, entry = 0; at < block.length; at++) {
    if (at === 0 || nodes[at] !== nodes[at - 1] || predicates[at] !== predicates[at - 1]) {
      if (at > 0 && segments[at] !== segments[at - 1]) entries.clear();
      entry = entries.get(predicates[at]) ?? summary.length;
      if (entry === summary.length) {
        entries.set(predicates[at], entry);
        summary.push(segments[at], predicates[at], 0, 0);
      }
      summary[entry + 3]++;
    }
    summary[entry + 2]++;
  }
  return summary;
}

/** One entry, since a block may hold thousands of graphs. */
function summarizeGraphs({ fields: [graphs], length }: Block): number[] {
  let distinct = 1;
  for (let at = 1; at < length; at++) if (graphs[at] !== graphs[at - 1]) distinct++;
  return [0, 0, length, distinct];
}
