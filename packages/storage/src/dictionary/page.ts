import { deflateRawSync, inflateRawSync } from "node:zlib";
import { TartanError } from "@tartan/runtime/errors";
import { ByteReader, ByteWriter } from "../blocks/bytes.ts";
import { type PageTexts, type PostedPage, WORD_OVERRUN } from "../contract.ts";
import { PAGE_RANGE } from "../ids/columns.ts";

/** The texts of consecutive ids, encoded. */
export interface Page {
  readonly firstId: number;
  readonly bytes: Uint8Array;
}

/** The text of `firstId + i` is `texts` from `offsets[i]` to `offsets[i + 1]`. */
export interface DecodedPage extends PageTexts {
  readonly firstId: number;
  readonly length: number;
  readonly offsets: Uint32Array;
}

export const DEFAULT_PAGE_BYTES = 64 << 10;
/** Below this, deflating costs more time than the space is worth. */
const SMALLEST_DEFLATED = 256;
const LONG_COPY = 128;

/** Packs terms into pages. A page ends at a gap in the ids, at the end of its range, or when it is large enough. */
export class PageWriter {
  private readonly pageBytes: number;
  /** For each term: the bytes that it shares with the start and with the end of the one before, and the rest. */
  private readonly lengths = new ByteWriter();
  private readonly middles = new ByteWriter();
  private previous: Uint8Array = new Uint8Array(256);
  private previousLength = 0;
  private firstId = 0;
  private count = 0;
  private textBytes = 0;
  private pages: Page[] = [];

  constructor({ pageBytes = DEFAULT_PAGE_BYTES }: { readonly pageBytes?: number } = {}) {
    this.pageBytes = pageBytes;
  }

  add(id: number, bytes: Uint8Array, start: number, end: number): void {
    const length = end - start;
    if (length <= 0) throw new TartanError("internal", "A term's text cannot be empty.");
    const continues = id === this.firstId + this.count && !Number.isInteger(id / PAGE_RANGE);
    if (!continues || this.textBytes + length > this.pageBytes) this.endPage();
    if (this.count++ === 0) this.firstId = id;
    this.textBytes += length;

    const { previous, previousLength, lengths, middles } = this;
    const most = Math.min(length, previousLength);
    let prefix = 0;
    while (prefix < most && previous[prefix] === bytes[start + prefix]) prefix++;
    let suffix = 0;
    while (prefix + suffix < most && previous[previousLength - 1 - suffix] === bytes[end - 1 - suffix]) suffix++;
    const middle = length - prefix - suffix;
    lengths.number(prefix);
    lengths.number(suffix);
    lengths.number(middle);
    middles.reserve(middle);
    middles.length = copyBytes(bytes, start + prefix, middle, middles.bytes, middles.length);

    const kept = previous.length < length ? 0 : prefix;
    if (previous.length < length) this.previous = new Uint8Array(length * 2);
    this.previousLength = copyBytes(bytes, start + kept, length - kept, this.previous, kept);
  }

  /** The pages that are complete. */
  take(): Page[] {
    return this.pages.splice(0);
  }

  /** All that is left. */
  finish(): Page[] {
    this.endPage();
    return this.take();
  }

  private endPage(): void {
    if (this.count === 0) return;
    const { lengths, middles, firstId } = this;
    const body = Buffer.concat([lengths.written(), middles.written()]);
    const isDeflated = body.length >= SMALLEST_DEFLATED;
    const out = new ByteWriter().begin("page");
    for (const number of [firstId, this.count, this.textBytes, lengths.length, Number(isDeflated)]) out.number(number);
    out.blob(isDeflated ? deflateRawSync(body, { level: 1 }) : body);
    this.pages.push({ firstId, bytes: out.seal() });
    this.count = this.textBytes = this.previousLength = lengths.length = middles.length = 0;
  }
}

function openPage(bytes: Uint8Array): { input: ByteReader; firstId: number; length: number; textBytes: number } {
  const input = ByteReader.open(bytes, "page");
  return { input, firstId: input.number(), length: input.number(), textBytes: input.number() };
}

/** Checks a page, and says what it holds without decoding it. */
export function describePage(bytes: Uint8Array): { firstId: number; length: number; textBytes: number } {
  return openPage(bytes);
}

/** A page that `isShared` passes to other threads uncopied, but the collector does not know its size, and frees it late. */
export function decodePage(bytes: Uint8Array, isShared = false): DecodedPage {
  const { input, firstId, length, textBytes } = openPage(bytes);
  let middleAt = input.number();
  const body = input.number() ? inflateRawSync(input.blob()) : input.blob();
  const lengths = new ByteReader(body);
  const size = offsetsAfter(textBytes) + 4 * (length + 1);
  const buffer = isShared ? new SharedArrayBuffer(size) : Buffer.allocUnsafeSlow(size).buffer;
  const page = pageIn({ firstId, length, textBytes, buffer });
  const { texts, words, offsets } = page;
  offsets[0] = 0;
  for (let term = 0, previous = 0, start = 0; term < length; term++) {
    const prefix = lengths.number();
    const suffix = lengths.number();
    const middle = lengths.number();
    let end = repeatBytes(words, previous, prefix, start);
    end = copyBytes(body, middleAt, middle, texts, end);
    end = repeatBytes(words, start - suffix, suffix, end);
    middleAt += middle;
    offsets[term + 1] = end;
    previous = start;
    start = end;
  }
  words.setFloat64(textBytes, 0);
  return page;
}

export function pageIn({ firstId, length, textBytes, buffer }: PostedPage): DecodedPage {
  const texts = Buffer.from(buffer, 0, textBytes);
  const words = new DataView(buffer, 0, textBytes + WORD_OVERRUN);
  return { firstId, length, texts, words, offsets: new Uint32Array(buffer, offsetsAfter(textBytes), length + 1) };
}

/** The offsets follow the texts, since a buffer of their own would cost the collector as much again. */
function offsetsAfter(textBytes: number): number {
  return 4 * Math.ceil((textBytes + WORD_OVERRUN) / 4);
}

/** Copies whole words, and so a little too much, which the next part overwrites. */
function repeatBytes(words: DataView, from: number, count: number, at: number): number {
  for (let byte = 0; byte < count; byte += 4) words.setInt32(at + byte, words.getInt32(from + byte, true), true);
  return at + count;
}

function copyBytes(source: Uint8Array, from: number, count: number, target: Uint8Array, at: number): number {
  if (count > LONG_COPY) target.set(source.subarray(from, from + count), at);
  else for (let byte = 0; byte < count; byte++) target[at + byte] = source[from + byte];
  return at + count;
}
