import { TartanError } from "@tartan/runtime/errors";

export const PLACEMENTS = ["hash", "class", "property", "class-property", "graph", "min-cut", "workload"] as const;

export type PlacementName = (typeof PLACEMENTS)[number];

/** Occurrences are 32-bit masks of columns. */
export const MAX_COLUMNS = 32;

export function placementName(name: string): PlacementName {
  const known = PLACEMENTS.find((placement) => placement === name);
  if (known) return known;
  throw new TartanError("invalid-argument", `unknown placement "${name}": choose one of ${PLACEMENTS.join(", ")}`);
}

/** Whether all quads of one subject, in every graph, are on one column. */
export function keepsSubjectsTogether(placement: string): boolean {
  return placement === "hash" || placement === "class" || cutsGraph(placement);
}

/** Whether METIS decides the subjects' columns. */
export function cutsGraph(placement: string): boolean {
  return placement === "min-cut" || placement === "workload";
}
