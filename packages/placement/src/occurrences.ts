import { isDictionaryId } from "@tartan/storage/ids";
import { GRAPH, OBJECT, PREDICATE, type RankedQuads, SUBJECT } from "./ranked-quads.ts";
import type { Survey } from "./survey.ts";

/** For each id, four masks: the columns on which `homes` makes it a subject, a predicate, an object and a graph. */
export function positionMasks({ ids, quads }: RankedQuads, homes: Uint8Array): Uint32Array {
  const masks = new Uint32Array(4 * ids.length);
  for (let quad = 0; quad < homes.length; quad++) {
    const bit = 1 << homes[quad];
    for (let position = SUBJECT; position <= GRAPH; position++) masks[4 * quads[4 * quad + position] + position] |= bit;
  }
  return masks;
}

/**
 * The entries that each column needs once `ids` also occur where `added` says.
 *
 * A term on one column needs none. Any other has its full masks on every column that holds it, and
 * a predicate has them on all columns. Masks only widen, so a delete has nothing to do.
 */
export function widenOccurrences(
  columns: number,
  ids: Float64Array,
  added: Uint32Array,
  { masks, entered }: Survey,
): Float64Array[] {
  const entries = Array.from({ length: columns }, (): number[] => []);
  const everyColumn = 2 ** columns - 1;
  for (let index = 0; index < ids.length; index++) {
    if (!isDictionaryId(ids[index])) continue;
    const at = 4 * index;
    const subject = (masks[at + SUBJECT] | added[at + SUBJECT]) >>> 0;
    const predicate = (masks[at + PREDICATE] | added[at + PREDICATE]) >>> 0;
    const object = (masks[at + OBJECT] | added[at + OBJECT]) >>> 0;
    if ((subject | predicate | object) === 0) continue;
    const holders = predicate === 0 ? subject | object | masks[at + GRAPH] | added[at + GRAPH] : everyColumn;
    const isAlone = (holders & (holders - 1)) === 0;
    if (isAlone && entered[index] === 0) continue;
    const widens =
      subject !== masks[at + SUBJECT] || predicate !== masks[at + PREDICATE] || object !== masks[at + OBJECT];
    for (let rest = widens ? holders : holders & ~entered[index]; rest !== 0; rest &= rest - 1) {
      entries[lowestColumn(rest)].push(ids[index], subject, predicate, object);
    }
  }
  return entries.map((fields) => Float64Array.from(fields));
}

export function lowestColumn(mask: number): number {
  return 31 - Math.clz32(mask & -mask);
}
