import { type PackedTexts, type TermTexts, WORD_OVERRUN } from "@tartan/storage";
import { isInlined, MAX_INLINE_BYTES, writeInlineCell } from "@tartan/storage/ids";
import type { Vector } from "../batch/batch.ts";
import { copyText } from "../terms/copy-text.ts";
import type { QueryTerms } from "../terms/query-terms.ts";
import { INTERNED_BASE } from "../terms/values.ts";
import { bytes, END_OF_TEXTS, kernel, offsets, words } from "./kernel.ts";

/** The bytes of text that a slice takes of each variable. */
const SLICE_BYTES = 128 * 1024;
/** Texts that are longer than this on average gain nothing by lying side by side. */
const LONGEST_PACKED = 256;

/** The texts of a vector, ready to be put into a register. One that finds no room is left out, and stays open. */
export interface OperandTexts {
  /** How far a slice that starts at `from` can go, up to `to`. */
  endOfSlice(from: number, to: number): number;
  /** The register has the ids already. */
  load(from: number, to: number, register: number): void;
}

export async function fetchTexts(ids: Vector, withInlined: boolean, terms: QueryTerms): Promise<OperandTexts> {
  const { blockTexts } = terms.dictionary.cached;
  const found = withInlined ? undefined : blockTexts.find(ids);
  if (found) return new Packed(ids, found);
  const scattered = new Scattered(ids, (await terms.view(ids)).texts, withInlined);
  const packed = !withInlined && blockTexts.takes(ids) ? scattered.packed() : undefined;
  if (!packed) return scattered;
  blockTexts.add(ids, packed, packed.bytes.length + packed.offsets.byteLength);
  return new Packed(ids, packed);
}

/** In the dictionary's pages. */
class Scattered implements OperandTexts {
  private readonly ids: Vector;
  private readonly texts: TermTexts;
  private readonly withInlined: boolean;

  constructor(ids: Vector, texts: TermTexts, withInlined: boolean) {
    this.ids = ids;
    this.texts = texts;
    this.withInlined = withInlined;
  }

  endOfSlice(from: number, to: number): number {
    const { pages, starts, ends } = this.texts;
    let at = from;
    // The first byte is ASCII, and adds nothing. Reading it here lets the waits for the texts' memory overlap.
    for (let left = SLICE_BYTES; at < to && left > 0; at++)
      left -= ends[at] - starts[at] + (pages[at].words.getUint8(starts[at]) >> 7);
    return at;
  }

  load(from: number, to: number, register: number): void {
    this.pack(from, to, bytes, words, kernel.roomFor(0), END_OF_TEXTS, offsets);
    kernel.keepText(offsets[to - from]);
    kernel.readTexts(register, 0);
  }

  packed(): PackedTexts | undefined {
    const { starts, ends } = this.texts;
    let size = MAX_INLINE_BYTES + WORD_OVERRUN;
    for (let at = 0; at < starts.length; at++) size += ends[at] - starts[at] + 1;
    if (size > LONGEST_PACKED * starts.length) return undefined;
    const target = Buffer.allocUnsafeSlow(size);
    const packed = { bytes: target, offsets: new Int32Array(starts.length + 1) };
    const view = new DataView(target.buffer);
    for (let from = 0, to = 0; from < starts.length; from = to) {
      to = this.endOfSlice(from, starts.length);
      this.pack(from, to, target, view, packed.offsets[from], size, packed.offsets.subarray(from));
    }
    return packed;
  }

  private pack(
    from: number,
    to: number,
    target: Buffer,
    view: DataView,
    start: number,
    limit: number,
    places: Int32Array,
  ): void {
    const { ids, withInlined } = this;
    const { pages, starts, ends } = this.texts;
    let out = start;
    for (let at = from; at < to; at++) {
      places[at - from] = out;
      const size = ends[at] - starts[at];
      if ((at > from && ids[at] === ids[at - 1] && ids[at] < INTERNED_BASE) || out + size + MAX_INLINE_BYTES >= limit)
        continue;
      if (size > 0) out = copyText(pages[at], starts[at], ends[at], target, view, out) + 1;
      else if (withInlined && isInlined(ids[at])) out = writeInlineCell(ids[at], target, out) + 1;
    }
    places[to - from] = out;
  }
}

/** Side by side, so that a slice of them takes one copy. */
class Packed implements OperandTexts {
  private readonly ids: Vector;
  private readonly texts: PackedTexts;

  constructor(ids: Vector, texts: PackedTexts) {
    this.ids = ids;
    this.texts = texts;
  }

  endOfSlice(from: number, to: number): number {
    const places = this.texts.offsets;
    let end = to;
    while (end > from + 1 && places[end] - places[from] > SLICE_BYTES) end -= Math.ceil((end - from) / 8);
    return end;
  }

  load(from: number, to: number, register: number): void {
    const places = this.texts.offsets;
    // The first id may repeat the one before the slice, whose text it then takes along.
    let first = from;
    while (first > 0 && places[first + 1] === places[first] && this.ids[first - 1] === this.ids[from]) first--;
    const start = kernel.roomFor(places[to] - places[first]);
    if (start === 0) return;
    bytes.set(this.texts.bytes.subarray(places[first], places[to]), start);
    offsets.set(places.subarray(from, to + 1));
    offsets[0] = places[first];
    kernel.keepText(start + places[to] - places[first]);
    kernel.readTexts(register, start - places[first]);
  }
}
