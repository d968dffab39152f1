import { decodeText } from "@tartan/rdf";
import { TartanError } from "@tartan/runtime";

const [AMPERSAND, EQUALS, PERCENT, PLUS, SPACE] = Buffer.from("&=%+ ");
const MAX_PARAMETERS = 100_000;
const NONE: readonly string[] = [];

const HEX = new Int8Array(256).fill(-1);
for (const digit of "0123456789abcdefABCDEF") HEX[digit.charCodeAt(0)] = Number.parseInt(digit, 16);

/** The parameters of a query string and a form. URLSearchParams would garble bytes that are not UTF-8, unasked. */
export class Parameters {
  readonly #values = new Map<string, string[]>();

  /** Decodes `encoded` in place. */
  add(encoded: Buffer, charset?: string): void {
    for (let start = 0, count = 0; start < encoded.length; count++) {
      if (count === MAX_PARAMETERS) {
        throw new TartanError("limit-exceeded", `a request may have at most ${MAX_PARAMETERS} parameters`);
      }
      const ampersand = encoded.indexOf(AMPERSAND, start);
      const pair = encoded.subarray(start, ampersand < 0 ? encoded.length : ampersand);
      const equals = pair.indexOf(EQUALS);
      const name = unescaped(equals < 0 ? pair : pair.subarray(0, equals)).toString();
      const value = equals < 0 ? "" : decodeText(unescaped(pair.subarray(equals + 1)), { name, charset });
      const values = this.#values.get(name);
      if (values) values.push(value);
      else this.#values.set(name, [value]);
      start += pair.length + 1;
    }
  }

  names(): string[] {
    return [...this.#values.keys()].filter(Boolean);
  }

  all(name: string): readonly string[] {
    return this.#values.get(name) ?? NONE;
  }

  one(name: string): string | undefined {
    const values = this.all(name);
    if (values.length > 1) throw new TartanError("invalid-argument", `the parameter ${name} is given more than once`);
    return values[0];
  }

  /** A bare name is true. */
  flag(name: string): boolean {
    const value = this.one(name);
    if (value === undefined || value === "false") return false;
    if (value === "" || value === "true") return true;
    throw new TartanError("invalid-argument", `the parameter ${name} takes true or false`);
  }
}

function unescaped(bytes: Buffer): Buffer {
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    let byte = bytes[at];
    if (byte === PLUS) byte = SPACE;
    else if (byte === PERCENT && at + 2 < bytes.length && (HEX[bytes[at + 1]] | HEX[bytes[at + 2]]) >= 0) {
      byte = HEX[bytes[at + 1]] * 16 + HEX[bytes[at + 2]];
      at += 2;
    }
    bytes[length++] = byte;
  }
  return bytes.subarray(0, length);
}
