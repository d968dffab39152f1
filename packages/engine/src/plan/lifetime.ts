import type { ReadPoint } from "@tartan/proto/internal/read_point";

/** A cached plan is right at any version, but its statistics age. */
export const PLAN_LIFETIME_MS = 300_000;

/** Cached plans are keyed by this. It changes with the layout, and whenever the store has grown by a quarter. */
export function planningEpoch(readPoint: ReadPoint | undefined): string {
  const terms = readPoint?.nextIds.reduce((sum, next) => sum + next, 1 - readPoint.unusedTerms) ?? 1;
  return `${readPoint?.generation}/${readPoint?.columns}/${readPoint?.placement}/${Math.floor(Math.log2(terms) * 3)}`;
}
