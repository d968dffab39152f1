import { isUtf8 } from "node:buffer";
import { TextDecoder } from "node:util";
import { TartanError } from "@tartan/runtime/errors";
import { asBuffer } from "../bytes.ts";
import { inputError } from "./limits.ts";

const MARKS: readonly (readonly [string, readonly number[]])[] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32", [0xff, 0xfe, 0, 0]],
  ["utf-32", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];
const XML_DECLARATION = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']/;
/** Bytes 0x80 to 0x9F of Windows-1252, which some versions of Node decode as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
/** Enough for any XML declaration. */
export const ENCODING_HEAD = 256;

export interface TextSource {
  /** Names the input in messages. */
  readonly name: string;
  /** From a flag or a content type. A byte-order mark overrules it. */
  readonly charset?: string;
}

/** Decodes a query file or a request body. Bytes that do not fit the encoding are an error that gives their line. */
export function decodeText(bytes: Uint8Array, source: TextSource): string {
  const { encoding, markLength } = detectEncoding(bytes, source);
  const body = asBuffer(bytes).subarray(markLength);
  if (encoding === "utf-8") requireUtf8(body, source.name, 1);
  const text = encoding === "utf-8" ? body.toString() : new Decoder(encoding, source.name).decode(body, true);
  // A program that does not know the mark keeps it as text, and writes its own before it.
  return text.replace(/^\ufeff+/, "");
}

/** Goes by the byte-order mark, then the charset given, then an XML declaration, and else takes UTF-8. */
export function detectEncoding(head: Uint8Array, source: TextSource): { encoding: string; markLength: number } {
  const [marked, mark] = MARKS.find(([, bytes]) => bytes.every((byte, at) => head[at] === byte)) ?? [];
  // An XML declaration that could be read as ASCII is wrong if it says UTF-16.
  const declared = XML_DECLARATION.exec(asBuffer(head).toString("latin1", 0, ENCODING_HEAD))?.[1];
  const label =
    marked ?? (source.charset || undefined) ?? unmarkedUtf16(head) ?? declared?.replace(/^utf-16.*/i, "utf-8");
  if (label === undefined) return { encoding: "utf-8", markLength: 0 };
  try {
    const { encoding } = new TextDecoder(label);
    const byteOrder = marked === undefined && /^utf-16$/i.test(label) ? unmarkedUtf16(head) : undefined;
    return { encoding: byteOrder ?? encoding, markLength: mark?.length ?? 0 };
  } catch {
    throw new TartanError(
      "unsupported-media-type",
      `${source.name}: the encoding ${label} is not supported; use UTF-8`,
    );
  }
}

/** Every format starts with ASCII, so zero bytes in alternate places can only be UTF-16. */
function unmarkedUtf16(head: Uint8Array): string | undefined {
  if (head[0] > 0 && head[1] === 0 && head[2] > 0 && head[3] === 0) return "utf-16le";
  return head[0] === 0 && head[1] > 0 && head[2] === 0 && head[3] > 0 ? "utf-16be" : undefined;
}

/** Decodes successive chunks of an encoding other than UTF-8. */
export class Decoder {
  private readonly decoder: TextDecoder;
  private readonly name: string;
  private line = 1;

  constructor(encoding: string, name: string) {
    this.decoder = new TextDecoder(encoding, { fatal: true });
    this.name = name;
  }

  decode(bytes: Uint8Array, last: boolean): string {
    const { encoding } = this.decoder;
    if (encoding === "windows-1252") {
      const latin1 = asBuffer(bytes).toString("latin1");
      return latin1.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
    }
    try {
      const text = this.decoder.decode(bytes, { stream: !last });
      this.line += countNewlines(text);
      return text;
    } catch {
      const line = this.line + countNewlines(new TextDecoder(encoding).decode(bytes).split("\ufffd")[0]);
      const cause = `the text is not valid ${encoding.toUpperCase()}, or is cut short`;
      throw inputError(this.name, { code: "invalid-argument", line, cause });
    }
  }
}

/** Throws unless the bytes, which start on line `firstLine`, are UTF-8. */
export function requireUtf8(bytes: Uint8Array, name: string, firstLine: number): void {
  if (isUtf8(bytes)) return;
  const at = firstInvalidByte(bytes);
  const line = firstLine + countNewlines(asBuffer(bytes).toString("latin1", 0, at));
  throw inputError(name, { code: "invalid-argument", line, cause: notUtf8(bytes[at]) });
}

/** The offset at which bytes that are not UTF-8 go wrong. */
export function firstInvalidByte(bytes: Uint8Array): number {
  let at = 0;
  while (at < bytes.length) {
    const length = sequenceLength(bytes[at]);
    if (bytes[at] >= 0x80 && !isUtf8(bytes.subarray(at, at + length))) break;
    at += length;
  }
  return at;
}

/** The length of the UTF-8 sequence that starts with this byte. */
function sequenceLength(byte: number): number {
  return byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : byte >= 0xc0 ? 2 : 1;
}

export function notUtf8(byte: number): string {
  const hex = byte.toString(16).toUpperCase();
  const hint = byte > 0xa0 ? ` (in Latin-1 it is "${String.fromCharCode(byte)}")` : "";
  return `byte 0x${hex} is not UTF-8${hint}; save the text as UTF-8, or name its charset with --charset or in the Content-Type`;
}

export function countNewlines(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
