import { dateOfDays, integerId } from "@tartan/storage/ids";
import { gatherVector, newVector, positionsOf, UNBOUND, type Vector } from "../batch/batch.ts";
import { daysOf, instantsOf, mayBeDateTime } from "../terms/date-times.ts";
import type { QueryTerms } from "../terms/query-terms.ts";
import { UNDECIDED } from "./truth.ts";

/** By function, its part of a date that is written as the number YYYYMMDD. */
export const DATE_PARTS: ReadonlyMap<string, (date: number) => number> = new Map([
  ["year", (date) => Math.floor(date / 10_000)],
  ["month", (date) => Math.floor(date / 100) % 100],
  ["day", (date) => date % 100],
]);

/** The id of a part of each date or dateTime. It is `otherwise` for every other bound id. */
export async function dateParts(
  ids: Vector,
  partOf: (date: number) => number,
  otherwise: number,
  terms: QueryTerms,
): Promise<Vector> {
  const days = daysOf(await terms.view(ids));
  const parts = newVector(ids.length);
  for (let at = 0; at < ids.length; at++) {
    if (ids[at] === UNBOUND) continue;
    if (at > 0 && days[at] === days[at - 1]) parts[at] = parts[at - 1];
    else parts[at] = Number.isNaN(days[at]) ? otherwise : integerId(partOf(dateOfDays(days[at])));
  }
  return parts;
}

/** Settles the undecided comparisons between dateTimes that are not in the same millisecond. */
export async function decideByInstants(
  truths: Uint8Array,
  left: Vector,
  right: Vector,
  [less, , greater]: readonly number[],
  terms: QueryTerms,
): Promise<Uint8Array> {
  if (!truths.includes(UNDECIDED) || !right.some(mayBeDateTime) || !left.some(mayBeDateTime)) return truths;
  const open = positionsOf(truths, UNDECIDED);
  const instantsAmong = async (ids: Vector): Promise<Vector> =>
    instantsOf(await terms.view(gatherVector(ids, open, open.length)));
  const others = await instantsAmong(right);
  if (others.every(Number.isNaN)) return truths;
  const instants = await instantsAmong(left);
  for (let at = 0; at < open.length; at++) {
    if (instants[at] < others[at]) truths[open[at]] = less;
    else if (instants[at] > others[at]) truths[open[at]] = greater;
  }
  return truths;
}
