import { isUtf8 } from "node:buffer";
import { TartanError } from "@tartan/runtime/errors";
import { asBuffer, LINE_FEED, RETURN } from "../bytes.ts";
import {
  countNewlines,
  Decoder,
  detectEncoding,
  ENCODING_HEAD,
  firstInvalidByte,
  requireUtf8,
  type TextSource,
} from "./encoding.ts";
import { longestStatement, pastLimit } from "./limits.ts";
import { type Chunks, peek } from "./peek.ts";

export const CHUNK_SIZE = 1 << 20;
/** What a parser library gets at a time: a few milliseconds of work. */
const TEXT_PIECE = 1 << 15;
const STRAY_BYTES = 0xdc00;

/** Drops a byte-order mark and transcodes to UTF-8. What is UTF-8 already is neither copied nor checked here. */
export async function* asUtf8(source: Chunks, text: TextSource): Chunks {
  const { head, all } = await peek(source, ENCODING_HEAD);
  const { encoding, markLength } = detectEncoding(head, text);
  const decoder = encoding === "utf-8" ? undefined : new Decoder(encoding, text.name);
  let skip = markLength;
  for await (const chunk of all) {
    const body = chunk.subarray(skip);
    skip = Math.max(0, skip - chunk.length);
    yield decoder === undefined ? body : Buffer.from(decoder.decode(body, false));
  }
  if (decoder !== undefined) yield Buffer.from(decoder.decode(new Uint8Array(0), true));
}

/**
 * Decodes UTF-8 in small pieces, never splitting a character. A byte that is not UTF-8 is an error, unless the caller
 * takes it upon itself to look for it with `strayByteIn`.
 */
export async function* textPieces(source: Chunks, name: string, keepsStrayBytes: boolean): AsyncIterable<string> {
  let line = 1;
  const decode = (bytes: Buffer): string => {
    if (keepsStrayBytes) return withStrayBytes(bytes);
    requireUtf8(bytes, name, line);
    return bytes.toString();
  };
  let carried: Uint8Array = new Uint8Array(0);
  for await (const chunk of source) {
    for (let start = 0; start < chunk.length; start += TEXT_PIECE) {
      const bytes = Buffer.concat([carried, chunk.subarray(start, start + TEXT_PIECE)]);
      const end = startOfUnfinished(bytes);
      const text = decode(bytes.subarray(0, end));
      carried = bytes.subarray(end);
      line += countNewlines(text);
      yield text;
    }
  }
  yield decode(asBuffer(carried));
}

/** Keeps each byte that is not UTF-8 as half a surrogate pair, which no UTF-8 decodes to. */
function withStrayBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  let text = "";
  for (let at = 0; at < bytes.length; ) {
    const stray = at + firstInvalidByte(bytes.subarray(at));
    text += bytes.toString("utf8", at, stray);
    if (stray < bytes.length) text += String.fromCharCode(STRAY_BYTES + bytes[stray]);
    at = stray + 1;
  }
  return text;
}

/** The first byte that `textPieces` has kept in the text though it is not UTF-8. */
export function strayByteIn(text: string): number | undefined {
  const half = /\p{Surrogate}/u.exec(text);
  return half === null ? undefined : half[0].charCodeAt(0) - STRAY_BYTES;
}

/** Where the last character starts if it is not ASCII, since the next chunk may go on with it. */
function startOfUnfinished(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3) && bytes[at] >= 0x80; at--) {
    if (bytes[at] >= 0xc0) return at;
  }
  return bytes.length;
}

/** Regroups bytes into chunks of whole lines, each in a buffer of its own. Only a very long line outgrows `newChunk`. */
export async function* wholeLines(
  source: Chunks,
  name: string,
  maxLiteralSize: number,
  newChunk = (): Buffer => Buffer.allocUnsafeSlow(CHUNK_SIZE),
): Chunks {
  let buffer = newChunk();
  let length = 0;
  for await (const chunk of source) {
    for (let at = 0; at < chunk.length; ) {
      const copied = Math.min(chunk.length - at, buffer.length - length);
      // Into shared memory, `copy` and `set` go a byte at a time, and `fill` does not.
      buffer.fill(chunk.subarray(at, at + copied), length, length + copied);
      at += copied;
      length += copied;
      if (length < buffer.length) break;
      const full = buffer;
      const end = afterLastLine(full);
      length -= end;
      if (length > longestStatement(maxLiteralSize)) {
        throw new TartanError("limit-exceeded", `${name}: ${pastLimit("a term", "maxLiteralSize", maxLiteralSize)}`);
      }
      buffer = 1.5 * length <= CHUNK_SIZE ? newChunk() : Buffer.allocUnsafeSlow(Math.ceil(1.5 * length));
      full.copy(buffer, 0, end);
      if (end > 0) yield full.subarray(0, end);
    }
  }
  if (length > 0) yield buffer.subarray(0, length);
}

/** A return in the last byte does not count, as a line feed may follow it. */
function afterLastLine(bytes: Buffer): number {
  return bytes.lastIndexOf(LINE_FEED) + 1 || bytes.lastIndexOf(RETURN, -2) + 1;
}
