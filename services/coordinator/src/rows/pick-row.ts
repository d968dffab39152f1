export const SCHEDULER_POLICIES = ["affinity", "least-loaded", "random"] as const;

export type SchedulerPolicy = (typeof SCHEDULER_POLICIES)[number];

export interface Candidate {
  readonly row: number;
  /** Reads in progress. */
  readonly load: number;
}

/** A row is overloaded above this many times its column's mean load, plus the slack. */
const LOAD_BOUND = 1.25;
/** A handful of concurrent reads is no reason to give up a warm cache. */
const LOAD_SLACK = 4;

/**
 * The rows in a session's order of preference (rendezvous hashing). It depends on row numbers
 * alone, so all coordinators agree, and a row that comes or goes moves only its own sessions.
 */
export function preferences<C extends Candidate>(candidates: readonly C[], column: number, session: string): C[] {
  let seed = 0x811c9dc5 ^ column;
  for (let i = 0; i < session.length; i++) seed = Math.imul(seed ^ session.charCodeAt(i), 0x01000193);
  const score = (candidate: C): number => mix(seed ^ mix(candidate.row + 1));
  return candidates.toSorted((a, b) => score(b) - score(a));
}

export function firstWithinBound<C extends Candidate>(ranked: readonly C[]): C {
  const mean = ranked.reduce((sum, candidate) => sum + candidate.load, 0) / ranked.length;
  return ranked.find((candidate) => candidate.load <= LOAD_BOUND * mean + LOAD_SLACK) ?? ranked[0];
}

export function leastLoaded<C extends Candidate>(candidates: readonly C[]): C {
  const least = Math.min(...candidates.map((candidate) => candidate.load));
  return anyOf(candidates.filter((candidate) => candidate.load === least));
}

export function anyOf<C>(candidates: readonly C[]): C {
  return candidates[Math.floor(Math.random() * candidates.length)];
}

function mix(value: number): number {
  const a = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
  return (b ^ (b >>> 16)) >>> 0;
}
