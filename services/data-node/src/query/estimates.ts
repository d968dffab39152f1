import type { MessageInitShape } from "@bufbuild/protobuf";
import { type QueryTerms, Scan } from "@tartan/engine";
import type { IdRange } from "@tartan/engine/plan";
import type { EstimateRequest, EstimateResponseSchema, QuadShape } from "@tartan/proto/internal/statistics";
import { parseTermText } from "@tartan/rdf";
import type { Direction, IndexView, Snapshot } from "@tartan/storage";

type Response = MessageInitShape<typeof EstimateResponseSchema>;

/** The ids of a pattern's constants; 0 for a variable. */
interface QuadIds {
  readonly subject: number;
  readonly predicate: number;
  readonly object: number;
  readonly graph: number;
}

/** What a star without a predicate is taken to hold. */
const QUADS_PER_NODE = 10;
/** Past this many patterns, reading blocks for each would cost more than a good order saves. */
const MOST_EXACT_COUNTS = 64;

export async function estimate(request: EstimateRequest, snapshot: Snapshot, terms: QueryTerms): Promise<Response> {
  const idsOf = (texts: readonly string[]): Promise<Float64Array> =>
    terms.encode(texts.map((text) => (text ? parseTermText(text) : undefined)));
  const ids = await idsOf(
    request.quads.flatMap(({ subject, predicate, object, graph }) => [subject, predicate, object, graph]),
  );
  const isExact = request.quads.length <= MOST_EXACT_COUNTS;
  const quads = request.quads.map(async (shape, at) => {
    const [subject, predicate, object, graph] = ids.subarray(at * 4);
    const nodes = snapshot.quadCount / QUADS_PER_NODE;
    const all = predicate
      ? snapshot.predicateStatistics(predicate)
      : { quads: snapshot.quadCount, subjects: nodes, objects: nodes };
    if (!all) return {};
    const matches = await countMatches({ subject, predicate, object, graph }, shape, all.quads, snapshot, isExact);
    return { matches, subjects: all.subjects, objects: all.objects, predicateQuads: all.quads };
  });
  const stars = request.stars.map(async ({ backward, predicates }) =>
    countStar(snapshot, backward ? "backward" : "forward", await idsOf(predicates)),
  );
  const [quadCounts, starCounts] = await Promise.all([Promise.all(quads), Promise.all(stars)]);
  return {
    totalQuads: snapshot.quadCount,
    predicates: snapshot.predicates().length,
    graphs: snapshot.graphCount,
    quads: quadCounts,
    stars: starCounts,
  };
}

async function countMatches(
  ids: QuadIds,
  { objectRanges }: QuadShape,
  total: number,
  snapshot: Snapshot,
  isExact: boolean,
): Promise<number> {
  const { subject, predicate, object, graph } = ids;
  const inGraph = graph ? await countWith(snapshot.index("gspo"), [graph], isExact) : total;
  if (!predicate) return Math.min(inGraph, subject || object ? QUADS_PER_NODE : total);
  if (subject || object) {
    const key = [predicate, subject, object].filter((id) => id !== 0);
    return Math.min(inGraph, await countWith(snapshot.index(subject ? "psog" : "posg"), key, isExact));
  }
  if (objectRanges.length === 0) return Math.min(inGraph, total);
  const ranges = objectRanges.flatMap((low, at): IdRange[] => (at % 2 === 0 ? [[low, objectRanges[at + 1]]] : []));
  return Math.min(inGraph, await new Scan(snapshot.index("posg"), [predicate], ranges).count());
}

/** Reads only the blocks at the two ends, which the query is about to need anyway. */
async function countWith(index: IndexView, key: number[], isExact: boolean): Promise<number> {
  return isExact ? new Scan(index, key).count() : index.estimate(Float64Array.from(key), key.length);
}

function countStar(
  snapshot: Snapshot,
  direction: Direction,
  predicates: Float64Array,
): NonNullable<Response["stars"]>[number] {
  const nodesBySubset = new Map<number, number>();
  let tuples = 0;
  for (const segment of snapshot.segmentStatistics(direction)) {
    const having = Array.from(predicates, (predicate) => segment.predicates.get(predicate)?.nodes ?? 0);
    const subset = having.reduce((bits, nodes, arm) => (nodes > 0 ? bits | (1 << arm) : bits), 0);
    if (subset === 0) continue;
    // Only in the catch-all do the counts differ, and there the smallest is an upper bound.
    const nodes = Math.min(...having.filter((count) => count > 0));
    nodesBySubset.set(subset, (nodesBySubset.get(subset) ?? 0) + nodes);
    if (!having.includes(0)) tuples += segment.quads;
  }
  return { subsets: [...nodesBySubset.keys()], nodes: [...nodesBySubset.values()], tuples };
}
