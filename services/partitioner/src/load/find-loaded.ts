import { rankOf, SUBJECT } from "@tartan/placement";
import { type RankedPart, readRanked } from "../build/ranked-part.ts";
import type { TaskContext } from "../crew/task.ts";

/** The places in `quads`, which have four ids each, of those that a part holds. */
export function findLoaded(
  { part, quads }: { part: RankedPart; quads: Float64Array },
  { bench: { workspace } }: TaskContext,
): number[] {
  const ids = workspace.read("ids", Float64Array, part.ids);
  const places = new Map<string, number[]>();
  const isSubject = new Uint8Array(ids.length);
  for (let place = 0; place < quads.length / 4; place++) {
    const quad = quads.subarray(4 * place, 4 * place + 4);
    if (quad.some((id) => rankOf(ids, id) < 0)) continue;
    isSubject[rankOf(ids, quad[SUBJECT])] = 1;
    places.set(quad.join(), [...(places.get(quad.join()) ?? []), place]);
  }
  if (places.size === 0) return [];
  const found: number[] = [];
  const ranks = readRanked(part, workspace).quads;
  for (let at = 0; at < ranks.length; at += 4) {
    if (!isSubject[ranks[at + SUBJECT]]) continue;
    found.push(...(places.get(Array.from(ranks.subarray(at, at + 4), (rank) => ids[rank]).join()) ?? []));
  }
  return found;
}
