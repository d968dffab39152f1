export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const HASH = 0x23;
export const APOSTROPHE = 0x27;
export const COMMA = 0x2c;
export const HYPHEN = 0x2d;
export const DOT = 0x2e;
export const COLON = 0x3a;
export const SEMICOLON = 0x3b;
export const LESS_THAN = 0x3c;
export const GREATER_THAN = 0x3e;
export const AT_SIGN = 0x40;
export const BACKSLASH = 0x5c;
export const CARET = 0x5e;
export const UNDERSCORE = 0x5f;
export const LETTER_U = 0x75;
export const OPEN_BRACE = 0x7b;
export const CLOSE_BRACE = 0x7d;

/** Below this many bytes a loop is quicker than a native copy, which needs a subarray. */
const SHORT_COPY = 160;

/** The same memory, with Buffer's methods. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** One for each byte whose Latin-1 character matches. */
export function byteTable(pattern: RegExp): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, byte) => Number(pattern.test(String.fromCharCode(byte))));
}

/** Bytes that can be read one or four at a time. */
export class Bytes {
  readonly array: Buffer;
  readonly words: DataView;
  readonly length: number;

  constructor(content: Uint8Array | string) {
    this.array = typeof content === "string" ? Buffer.from(content) : asBuffer(content);
    this.length = this.array.length;
    this.words = new DataView(this.array.buffer, this.array.byteOffset, this.length);
  }

  /** Whether the range here holds the same as that of `other`. Terms differ at their ends, so it starts there. */
  matches(start: number, end: number, other: Bytes, otherStart = 0, otherEnd: number = other.length): boolean {
    if (end - start !== otherEnd - otherStart) return false;
    const shift = otherStart - start;
    let at = end;
    for (; at - 4 >= start; at -= 4) {
      if (this.words.getInt32(at - 4, true) !== other.words.getInt32(at - 4 + shift, true)) return false;
    }
    while (--at >= start) if (this.array[at] !== other.array[at + shift]) return false;
    return true;
  }
}

/** A set of bytes to search for, four bytes a step. */
export class StopBytes {
  private readonly singles: Uint8Array;
  private readonly pairs = new Uint8Array(1 << 16);

  constructor(pattern: RegExp) {
    this.singles = byteTable(pattern);
    for (let high = 0; high < 256; high++) {
      if (this.singles[high] === 1) this.pairs.fill(1, high << 8, (high + 1) << 8);
      else this.pairs.set(this.singles, high << 8);
    }
  }

  /** The offset of the first of them from `start` on, or `end`. */
  find(source: Bytes, start: number, end: number): number {
    const { pairs, singles } = this;
    const { array, words } = source;
    let at = start;
    for (const last = end - 4; at <= last; at += 4) {
      const word = words.getInt32(at, true);
      if ((pairs[word & 0xffff] | pairs[word >>> 16]) !== 0) break;
    }
    while (at < end && singles[array[at]] === 0) at++;
    return at;
  }
}

/** A growing buffer. */
export class Output {
  length = 0;
  private target = new Bytes(new Uint8Array(0));

  /** What was written, valid until the next write. */
  get content(): Buffer {
    return this.target.array.subarray(0, this.length);
  }

  /** Gives away what was written, in memory of its own, and starts afresh. */
  take(): Buffer {
    const { content } = this;
    this.target = new Bytes(new Uint8Array(0));
    this.length = 0;
    return content;
  }

  /** Whether what was written from `start` on is `other`. */
  endsWith(start: number, other: Bytes): boolean {
    return this.target.matches(start, this.length, other);
  }

  reserve(count: number): void {
    if (this.length + count <= this.target.length) return;
    const larger = Buffer.allocUnsafeSlow(Math.max(this.length + count, 2 * this.target.length, 256));
    larger.set(this.content);
    this.target = new Bytes(larger);
  }

  byte(byte: number): void {
    this.reserve(1);
    this.target.array[this.length++] = byte;
  }

  text(text: string): void {
    this.reserve(Buffer.byteLength(text));
    this.length += this.target.array.write(text, this.length);
  }

  copy(source: Bytes, start = 0, end: number = source.length): void {
    this.reserve(end - start);
    const { array, words } = this.target;
    const shift = this.length - start;
    this.length += end - start;
    if (end - start > SHORT_COPY) {
      array.set(source.array.subarray(start, end), start + shift);
      return;
    }
    let at = start;
    for (; at + 4 <= end; at += 4) words.setInt32(at + shift, source.words.getInt32(at, true), true);
    for (; at < end; at++) array[at + shift] = source.array[at];
  }
}
