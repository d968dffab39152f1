import { type Block, UNKNOWN_OUTLINE } from "../contract.ts";
import { gallop } from "../tuples/search.ts";

/** Holds the stars whose predicate sets are too rare, or too large, for a segment of their own. */
export const CATCH_ALL = UNKNOWN_OUTLINE;

const MAX_SEGMENTS = 16_384;
const MAX_PREDICATES = 256;
const MAX_CANDIDATES = 1 << 18;

/** The stars in some tuples. Star `i` belongs to `nodes[i]`, and its tuples end at `ends[i]`. */
export interface Stars {
  readonly nodes: Float64Array;
  readonly ends: Uint32Array;
}

export function starsIn({ fields: [nodeField], length }: Block): Stars {
  let count = Math.min(length, 1);
  for (let at = 1; at < length; at++) if (nodeField[at] !== nodeField[at - 1]) count++;
  const nodes = new Float64Array(count);
  const ends = new Uint32Array(count);
  for (let at = 1, star = 0; at <= length; at++) {
    if (at < length && nodeField[at] === nodeField[at - 1]) continue;
    nodes[star] = nodeField[at - 1];
    ends[star++] = at;
  }
  return { nodes, ends };
}

/**
 * The predicate set of each segment of one direction. It only grows, so all versions of a store can share it:
 * to an older one, a newer segment is just empty.
 */
export class Segments {
  /** Ascending predicates, by segment. */
  readonly sets: Float64Array[] = [new Float64Array()];
  private readonly byHash = new Map<number, number>();
  /** The subset index: for each predicate, the segments that have it, ascending. */
  private readonly byPredicate = new Map<number, number[]>();
  /** The tuples seen so far of sets that have no segment yet, by hash. */
  private readonly candidates = new Map<number, number>();

  add(predicates: Float64Array): number {
    const segment = this.sets.push(predicates) - 1;
    this.byHash.set(hashOfSet(predicates, 0, predicates.length), segment);
    for (const predicate of predicates) {
      const segments = this.byPredicate.get(predicate);
      if (segments) segments.push(segment);
      else this.byPredicate.set(predicate, [segment]);
    }
    return segment;
  }

  has(segment: number, predicate: number): boolean {
    const set = this.sets[segment];
    return set[gallop(set, 0, set.length, predicate)] === predicate;
  }

  /** The catch-all, and the segments whose sets have all the predicates, ascending. */
  covering(predicates: readonly number[]): number[] {
    if (predicates.length === 0) return [...this.sets.keys()];
    const shortest = predicates
      .map((predicate) => this.byPredicate.get(predicate) ?? [])
      .reduce((best, segments) => (segments.length < best.length ? segments : best));
    return [CATCH_ALL, ...shortest.filter((segment) => predicates.every((predicate) => this.has(segment, predicate)))];
  }

  /**
   * Fills in the segment of each star for which `segments` has a negative number. `predicates` ascends within
   * a star. A set gets a segment once `smallest` tuples of it have been seen, counting by `weights` if given.
   */
  choose(
    predicates: Float64Array,
    ends: Uint32Array,
    segments: Int32Array,
    smallest: number,
    weights?: number[],
  ): void {
    if (this.candidates.size > MAX_CANDIDATES) this.candidates.clear();
    const waiting: number[] = [];
    for (let star = 0, from = 0; star < ends.length; from = ends[star++]) {
      if (segments[star] >= 0) continue;
      const hash = hashOfSet(predicates, from, ends[star]);
      let segment = this.byHash.get(hash);
      if (segment === undefined) {
        const seen = (this.candidates.get(hash) ?? 0) + (weights ? weights[star] : ends[star] - from);
        this.candidates.set(hash, seen);
        if (seen >= smallest) segment = this.tryToAdd(predicates.subarray(from, ends[star]));
      }
      if (segment === undefined) waiting.push(star);
      else segments[star] = this.confirm(segment, predicates, from, ends[star]);
    }
    // A later star may have earned the segment that these came too early for.
    for (const star of waiting) {
      const from = star > 0 ? ends[star - 1] : 0;
      const segment = this.byHash.get(hashOfSet(predicates, from, ends[star])) ?? CATCH_ALL;
      segments[star] = this.confirm(segment, predicates, from, ends[star]);
    }
  }

  private tryToAdd(predicates: Float64Array): number {
    if (this.sets.length === MAX_SEGMENTS) return CATCH_ALL;
    const set = predicates.filter((predicate, at) => predicate !== predicates[at - 1]);
    return set.length > MAX_PREDICATES ? CATCH_ALL : this.add(set);
  }

  /** Hashes can collide, and then the later set stays in the catch-all. */
  private confirm(segment: number, predicates: Float64Array, from: number, to: number): number {
    const set = this.sets[segment];
    let matched = 0;
    for (let at = from; at < to; at++) {
      if (at > from && predicates[at] === predicates[at - 1]) continue;
      if (matched === set.length || set[matched++] !== predicates[at]) return CATCH_ALL;
    }
    return matched === set.length ? segment : CATCH_ALL;
  }
}

function hashOfSet(predicates: Float64Array, from: number, to: number): number {
  let hash = 0;
  for (let at = from; at < to; at++) {
    if (at > from && predicates[at] === predicates[at - 1]) continue;
    hash = Math.imul(hash ^ (hash >>> 15) ^ predicates[at], 0x9e3779b1) + 1;
  }
  return hash >> 2;
}
