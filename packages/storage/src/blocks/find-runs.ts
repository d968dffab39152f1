import type { Guide, Hits } from "../contract.ts";
import { gallop } from "../tuples/search.ts";
import { areas, kernel, MOST_WANTED, STRETCH } from "./kernel.ts";

/** The kernel goes through both sides, which pays unless one is this many times as long as the other. */
const LOPSIDED = 24;
const FEW_IDS = 16;

/** Adds a hit for each of `wanted` from `from` up to `to` that the guide has, owned by its position. They must ascend. */
export function findRuns(guide: Guide, wanted: Float64Array, from: number, to: number, hits: Hits): void {
  const { ids } = guide;
  for (let first = from, run = 0; first < to && run < ids.length; ) {
    run = gallop(ids, run, ids.length, wanted[first]);
    const most = Math.min(to, first + MOST_WANTED);
    const endRun = gallop(ids, run, Math.min(ids.length, run + STRETCH), wanted[most - 1] + 1);
    const end = endRun === run + STRETCH ? gallop(wanted, first, most, ids[endRun - 1] + 1) : most;
    const shorter = Math.min(end - first, endRun - run);
    if (shorter >= FEW_IDS && shorter * LOPSIDED >= Math.max(end - first, endRun - run)) {
      areas.wanted.set(wanted.subarray(first, end));
      areas.runValues.set(ids.subarray(run, endRun));
      areas.runStarts.set(guide.starts.subarray(run, endRun + 1));
      takeHits(kernel.intersect(endRun - run, end - first, first), hits);
    } else leapfrog(guide, run, endRun, wanted, first, end, hits);
    first = end;
  }
}

function takeHits(count: number, hits: Hits): void {
  hits.owners.set(areas.owners.subarray(0, count), hits.count);
  hits.froms.set(areas.froms.subarray(0, count), hits.count);
  hits.tos.set(areas.tos.subarray(0, count), hits.count);
  hits.count += count;
}

/** Each side skips to the other's next id, so the work follows the shorter. */
function leapfrog(
  { ids, starts }: Guide,
  firstRun: number,
  endRun: number,
  wanted: Float64Array,
  from: number,
  to: number,
  hits: Hits,
): void {
  const { owners, froms, tos } = hits;
  let { count } = hits;
  for (let at = from, run = firstRun; at < to; ) {
    const id = wanted[at];
    run = gallop(ids, run, endRun, id);
    if (run === endRun) break;
    if (ids[run] === id) {
      owners[count] = at++;
      froms[count] = starts[run];
      tos[count++] = starts[run + 1];
    } else at = gallop(wanted, at + 1, to, ids[run]);
  }
  hits.count = count;
}

let shared: Hits = { count: 0, owners: new Int32Array(0), froms: new Int32Array(0), tos: new Int32Array(0) };

/** An empty list with room for so many hits, which holds until the next call. */
export function sharedHits(room: number): Hits {
  if (shared.owners.length < room) {
    shared = {
      count: 0,
      owners: new Int32Array(2 * room),
      froms: new Int32Array(2 * room),
      tos: new Int32Array(2 * room),
    };
  }
  shared.count = 0;
  return shared;
}
