import { asBuffer } from "../bytes.ts";
import { countNewlines, Decoder, detectEncoding, ENCODING_HEAD, requireUtf8, type TextSource } from "./encoding.ts";
import { type Chunks, peek } from "./peek.ts";

/** What a parser library gets at a time: a few milliseconds of work. */
const TEXT_PIECE = 1 << 15;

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

/** Decodes UTF-8 in small pieces, never splitting a character. */
export async function* textPieces(source: Chunks, name: string): AsyncIterable<string> {
  let line = 1;
  const decode = (bytes: Buffer): string => {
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

/** Where the last character starts if it is not ASCII, since the next chunk may go on with it. */
function startOfUnfinished(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3) && bytes[at] >= 0x80; at--) {
    if (bytes[at] >= 0xc0) return at;
  }
  return bytes.length;
}
