import { type TermTexts, WORD_OVERRUN } from "@tartan/storage";
import { isInlined, MAX_INLINE_BYTES, writeInlineCell } from "@tartan/storage/ids";
import { type Batch, type Vector, vectorAt } from "../batch/batch.ts";
import type { QueryTerms } from "./query-terms.ts";
import { INTERNED_BASE } from "./values.ts";

const TAB = 0x09;
const NEWLINE = 0x0a;
/** A chunk ends with the first line that takes it past this. */
const CHUNK_BYTES = 512 * 1024;
/** From here on, a native copy repays what calling it costs. */
const LONG_TEXT = 512;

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
  for (const each of cells) addSizes(sizes, each, terms);
  return chunks(cells, sizes, terms);
}

/** Upper bounds. */
function addSizes(sizes: Uint32Array, { ids, texts: { pages, starts, ends } }: Cells, terms: QueryTerms): void {
  for (let at = 0; at < sizes.length; at++) {
    const id = ids[at];
    // The first byte is ASCII, and adds nothing. Reading it here lets the waits for the texts' memory overlap.
    if (ends[at] > starts[at]) sizes[at] += ends[at] - starts[at] + (pages[at].words.getUint8(starts[at]) >> 7);
    else if (id >= INTERNED_BASE) sizes[at] += terms.localText(id).length * 3;
    else if (isInlined(id)) sizes[at] += MAX_INLINE_BYTES;
  }
}

function* chunks(cells: readonly Cells[], sizes: Uint32Array, terms: QueryTerms): Iterable<Uint8Array> {
  for (let from = 0, to = 0; from < sizes.length; from = to) {
    let size = 0;
    while (to < sizes.length && size < CHUNK_BYTES) size += sizes[to++];
    const chunk = Buffer.allocUnsafe(size + WORD_OVERRUN);
    yield chunk.subarray(0, writeLines(chunk, cells, from, to, terms));
  }
}

function writeLines(target: Buffer, cells: readonly Cells[], from: number, to: number, terms: QueryTerms): number {
  const words = new DataView(target.buffer, target.byteOffset, target.length);
  let out = 0;
  for (let at = from; at < to; at++) {
    for (let cell = 0; cell < cells.length; cell++) {
      if (cell > 0) target[out++] = TAB;
      const { ids, texts } = cells[cell];
      const start = texts.starts[at];
      const end = texts.ends[at];
      if (end - start >= LONG_TEXT) out += texts.pages[at].texts.copy(target, out, start, end);
      else if (end > start) out = copyWords(texts.pages[at].words, start, end, words, out);
      else if (ids[at] >= INTERNED_BASE) out += target.write(terms.localText(ids[at]), out);
      else if (isInlined(ids[at])) out = writeInlineCell(ids[at], target, out);
    }
    target[out++] = NEWLINE;
  }
  return out;
}

/**
 * Copies whole words, and so a little too much, which the next cell overwrites. No eight bytes of UTF-8 spell a NaN,
 * so a double carries them unchanged.
 */
function copyWords(source: DataView, start: number, end: number, target: DataView, at: number): number {
  for (let from = start, to = at; from < end; from += 8, to += 8) {
    target.setFloat64(to, source.getFloat64(from, true), true);
  }
  return at + end - start;
}
