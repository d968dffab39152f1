import { idsIn, rankQuads } from "@tartan/placement";
import { decodePage } from "@tartan/storage";
import { termHash } from "@tartan/storage/ids";
import type { RankedPart } from "../build/ranked-part.ts";
import type { TaskContext } from "../crew/task.ts";
import { spillHashes, writePages } from "../encode/dictionary-writer.ts";
import type { Spill } from "../spill/spill.ts";

/** Sends dictionary pages to their new columns as they are, and spills their terms' hashes for each column. */
export async function copyPages(
  { pages, columns }: { pages: Uint8Array[]; columns: number },
  { host, scratch }: TaskContext,
): Promise<Spill[]> {
  const hashes: number[] = [];
  const ids: number[] = [];
  const placed = pages.map((bytes) => {
    const { firstId, length, texts, offsets } = decodePage(bytes);
    for (let term = 0; term < length; term++) {
      hashes.push(termHash(texts, offsets[term], offsets[term + 1]));
      ids.push(firstId + term);
    }
    return { firstId, bytes };
  });
  await writePages(placed, columns, host);
  return spillHashes(Float64Array.from(hashes), Float64Array.from(ids), columns, scratch);
}

export function rankScanned({ quads }: { quads: Uint8Array }, { scratch }: TaskContext): RankedPart {
  const ranked = rankQuads(idsIn(quads));
  return { ids: scratch.append(ranked.ids), quads: scratch.append(ranked.quads) };
}
