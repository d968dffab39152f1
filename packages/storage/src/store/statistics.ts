import { LAYOUTS } from "../blocks/layouts.ts";
import type { Direction, PredicateStatistics, SegmentStatistics } from "../contract.ts";
import { type Count, tallyOf } from "../indexes/tally.ts";
import { CATCH_ALL } from "../stars/segments.ts";
import type { Content } from "./content.ts";
import type { Lease } from "./leases.ts";

/** The share of the quads that may change before the statistics of segments are counted again. */
const TOLERATED_DRIFT = 0.1;

/** In ascending order of the predicates. */
export function countPredicates({ directories: { psog, posg } }: Content): Map<number, PredicateStatistics> {
  const byObject = tallyOf(posg, LAYOUTS.posg);
  const statistics = new Map<number, PredicateStatistics>();
  for (const [predicate, members] of [...tallyOf(psog, LAYOUTS.psog)].sort(([left], [right]) => left - right)) {
    const { tuples: quads, distinct } = members.get(0) as Count;
    const objects = within(byObject.get(predicate)?.get(0)?.distinct ?? quads, quads);
    if (quads > 0) statistics.set(predicate, { quads, subjects: within(distinct, quads), objects });
  }
  return statistics;
}

export function countGraphs({ directories: { gspo } }: Content): number {
  return within(tallyOf(gspo, LAYOUTS.gspo).get(0)?.get(0)?.distinct ?? 0, gspo.size);
}

interface Counted {
  readonly unfolded: number;
  readonly bySegment: Map<number, SegmentStatistics>;
}

// There may be thousands of segments, which is too many to count for every commit.
const recentCounts = new WeakMap<Lease, Partial<Record<Direction, Counted>>>();

export function countSegments(content: Content, lease: Lease, direction: Direction): Map<number, SegmentStatistics> {
  const stars = content.directories[`${direction}Stars`];
  const recent = recentCounts.get(lease);
  const counted = recent?.[direction];
  if (counted && Math.abs(content.unfolded - counted.unfolded) <= stars.size * TOLERATED_DRIFT)
    return counted.bySegment;

  const bySegment = new Map<number, SegmentStatistics>();
  for (const [segment, members] of tallyOf(stars, LAYOUTS.forwardStars)) {
    const predicates = new Map<number, { quads: number; nodes: number }>();
    for (const [predicate, { tuples, distinct }] of members) {
      if (tuples > 0) predicates.set(predicate, { quads: tuples, nodes: within(distinct, tuples) });
    }
    const whole = predicates.get(0);
    predicates.delete(0);
    if (whole) bySegment.set(segment, { ...whole, isCatchAll: segment === CATCH_ALL, predicates });
  }
  recentCounts.set(lease, { ...recent, [direction]: { unfolded: content.unfolded, bySegment } });
  return bySegment;
}

function within(distinct: number, tuples: number): number {
  return Math.min(Math.max(distinct, 1), tuples);
}
