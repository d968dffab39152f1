import { crc32 } from "node:zlib";
import { TartanError } from "@tartan/runtime/errors";

const FORMAT_VERSION = 1;
const HEADER_BYTES = 2;
const CHECKSUM_BYTES = 4;

/** Every stored or sent value is a frame: format version, kind, body, and a CRC-32 of those three. */
const FrameKind = {
  block: 1,
  page: 2,
  write: 3,
  "log record": 4,
  "directory chunk": 5,
  checkpoint: 6,
  "commit mark": 7,
  "copy chunk": 8,
} as const;
export type FrameKind = keyof typeof FrameKind;

export class ByteWriter {
  bytes: Uint8Array;
  length = 0;

  constructor(capacity = 256) {
    this.bytes = Buffer.allocUnsafe(capacity);
  }

  /** Drops what was written, and starts a frame. */
  begin(kind: FrameKind): this {
    this.length = 0;
    this.byte(FORMAT_VERSION);
    this.byte(FrameKind[kind]);
    return this;
  }

  /** Ends the frame, and gives a copy that owns its memory. */
  seal(): Uint8Array {
    this.reserve(CHECKSUM_BYTES);
    viewOf(this.bytes).setUint32(this.length, crc32(this.written()), true);
    this.length += CHECKSUM_BYTES;
    return new Uint8Array(this.written());
  }

  written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(Math.max(this.length + count, this.bytes.length * 2));
    larger.set(this.written());
    this.bytes = larger;
  }

  byte(value: number): void {
    this.reserve(1);
    this.bytes[this.length++] = value;
  }

  /** An integer from 0 to 2^53, seven bits a byte. */
  number(value: number): void {
    this.reserve(8);
    let rest = value;
    while (rest >= 0x80) {
      const high = Math.floor(rest / 0x80);
      this.bytes[this.length++] = 0x80 | (rest - high * 0x80);
      rest = high;
    }
    this.bytes[this.length++] = rest;
  }

  numbers(values: ArrayLike<number>): void {
    this.number(values.length);
    for (let at = 0; at < values.length; at++) this.number(values[at]);
  }

  blob(bytes: Uint8Array): void {
    this.number(bytes.length);
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }
}

export class ByteReader {
  readonly bytes: Uint8Array;
  at: number;
  private readonly end: number;

  constructor(bytes: Uint8Array, start = 0, end = bytes.length) {
    this.bytes = bytes;
    this.at = start;
    this.end = end;
  }

  /** Checks a frame, and reads its body. */
  static open(frame: Uint8Array, kind: FrameKind): ByteReader {
    const end = frame.length - CHECKSUM_BYTES;
    const reader = new ByteReader(frame, HEADER_BYTES, end);
    if (end < HEADER_BYTES || viewOf(frame).getUint32(end, true) !== crc32(frame.subarray(0, end))) {
      throw new TartanError("data-loss", `A ${kind} is corrupt: its checksum does not match.`);
    }
    if (frame[0] > FORMAT_VERSION) {
      throw new TartanError(
        "failed-precondition",
        `The data has storage format ${frame[0]}, and this Tartan reads format ${FORMAT_VERSION}. Use a newer Tartan.`,
      );
    }
    if (frame[1] !== FrameKind[kind]) throw new TartanError("data-loss", `Found other data in place of a ${kind}.`);
    return reader;
  }

  get isDone(): boolean {
    return this.at >= this.end;
  }

  byte(): number {
    return this.bytes[this.at++];
  }

  number(): number {
    let byte = this.bytes[this.at++];
    let value = byte & 0x7f;
    for (let scale = 0x80; byte >= 0x80; scale *= 0x80) {
      byte = this.bytes[this.at++];
      value += (byte & 0x7f) * scale;
    }
    return value;
  }

  numbers(): Float64Array {
    const values = new Float64Array(this.number());
    for (let at = 0; at < values.length; at++) values[at] = this.number();
    return values;
  }

  /** A view, not a copy. */
  blob(): Uint8Array {
    const length = this.number();
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
