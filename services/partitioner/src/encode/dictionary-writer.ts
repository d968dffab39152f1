import { blockOf, encodeChanges, sortTuples } from "@tartan/storage";
import { hashColumn, pageColumn } from "@tartan/storage/ids";
import type { Host } from "../crew/task.ts";
import type { Scratch } from "../spill/scratch.ts";
import { type Spill, writeSpill } from "../spill/spill.ts";

/** Sends each dictionary page to its column. */
export async function writePages(
  pages: readonly { readonly firstId: number; readonly bytes: Uint8Array }[],
  columns: number,
  host: Host,
): Promise<void> {
  for (let column = 0; column < columns; column++) {
    const own = pages.filter((page) => pageColumn(page.firstId, columns) === column).map((page) => page.bytes);
    if (own.length > 0) for (const write of encodeChanges({ pages: own })) await host.write(column, write);
  }
}

/** Spills, for each column, its share of the tuples (term hash, id). */
export function spillHashes(hashes: Float64Array, ids: Float64Array, columns: number, scratch: Scratch): Spill[] {
  const homes = columns === 1 ? [] : [hashes.map((hash) => hashColumn(hash, columns))];
  const sorted = sortTuples(blockOf(...homes, hashes, ids)).fields;
  const [sortedHashes, sortedIds] = sorted.slice(-2);
  let end = 0;
  return Array.from({ length: columns }, (_, column) => {
    const start = end;
    while (end < hashes.length && hashColumn(sortedHashes[end], columns) === column) end++;
    return writeSpill(scratch, blockOf(sortedHashes.subarray(start, end), sortedIds.subarray(start, end)));
  });
}
