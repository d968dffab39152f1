import { type TermTexts, WORD_OVERRUN } from "@tartan/storage";
import { isInlined, MAX_INLINE_BYTES, writeInlineCell } from "@tartan/storage/ids";
import { type Batch, type Vector, vectorAt } from "../batch/batch.ts";
import { copyText } from "./copy-text.ts";
import type { QueryTerms } from "./query-terms.ts";

const TAB = 0x09;
const NEWLINE = 0x0a;
/** A chunk ends with the first line that takes it past this. */
const CHUNK_BYTES = 512 * 1024;

interface Cells {
  readonly ids: Vector;
  readonly texts: TermTexts;
}

/** Writes a batch as solution lines, copying each term's bytes straight from its dictionary page. */
export async function solutionLines(
  batch: Batch,
  slots: readonly number[],
  terms: QueryTerms,
): Promise<Iterable<Uint8Array>> {
  const cells = await Promise.all(slots.map((slot) => terms.view(vectorAt(batch, slot))));
  const sizes = new Uint32Array(batch.length).fill(Math.max(slots.length, 1));
  for (const each of cells) addSizes(sizes, each);
  return chunks(cells, sizes);
}

/** Upper bounds. */
function addSizes(sizes: Uint32Array, { ids, texts: { pages, starts, ends } }: Cells): void {
  for (let at = 0; at < sizes.length; at++) {
    const id = ids[at];
    // The first byte is ASCII, and adds nothing. Reading it here lets the waits for the texts' memory overlap.
    if (ends[at] > starts[at]) sizes[at] += ends[at] - starts[at] + (pages[at].words.getUint8(starts[at]) >> 7);
    else if (isInlined(id)) sizes[at] += MAX_INLINE_BYTES;
  }
}

function* chunks(cells: readonly Cells[], sizes: Uint32Array): Iterable<Uint8Array> {
  for (let from = 0, to = 0; from < sizes.length; from = to) {
    let size = 0;
    while (to < sizes.length && size < CHUNK_BYTES) size += sizes[to++];
    const chunk = Buffer.allocUnsafe(size + WORD_OVERRUN);
    yield chunk.subarray(0, writeLines(chunk, cells, from, to));
  }
}

function writeLines(target: Buffer, cells: readonly Cells[], from: number, to: number): number {
  const words = new DataView(target.buffer, target.byteOffset, target.length);
  let out = 0;
  for (let at = from; at < to; at++) {
    for (let cell = 0; cell < cells.length; cell++) {
      if (cell > 0) target[out++] = TAB;
      const { ids, texts } = cells[cell];
      const start = texts.starts[at];
      const end = texts.ends[at];
      if (end > start) out = copyText(texts.pages[at], start, end, target, words, out);
      else if (isInlined(ids[at])) out = writeInlineCell(ids[at], target, out);
    }
    target[out++] = NEWLINE;
  }
  return out;
}
