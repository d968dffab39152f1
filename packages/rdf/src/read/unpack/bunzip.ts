/// <reference path="./unbzip2-stream.d.ts" />
import { nextSlice } from "@tartan/runtime";
import bzip2 from "unbzip2-stream/lib/bzip2.js";
import { Output } from "../../bytes.ts";
import type { Chunks } from "../peek.ts";
import { Refusal } from "../refusal.ts";
import { cutShort, damaged } from "./faults.ts";

const MAX_BLOCK = 900_000;
/** No compressed block is longer, so the decoder, which cannot wait for input, never has to. */
const LOOKAHEAD = 2 * MAX_BLOCK;

/**
 * Decompresses one or more bzip2 streams. It drives the library's block decoder itself, because the library's stream
 * expands all that it is given at once, and a few kilobytes can hold gigabytes.
 */
export async function* bunzip(source: Chunks): Chunks {
  const input = new BitReader();
  const output = new Output();
  const scratch = new Int32Array(MAX_BLOCK);
  const bits = (count: number | null): number => input.read(count);
  const emit = (byte: number): void => output.byte(byte);
  let blockSize = 0;
  let checksum: number | null = null;

  async function* decodeDownTo(kept: number): Chunks {
    while (input.remaining > kept || (kept === 0 && checksum !== null)) {
      try {
        if (checksum === null) blockSize = 100_000 * bzip2.header(bits);
        checksum = bzip2.decompress(bits, emit, scratch, blockSize, checksum ?? 0);
      } catch (caught) {
        throw caught instanceof Refusal ? caught : damaged("bzip2");
      }
      yield output.take();
      await nextSlice();
    }
  }

  for await (const chunk of source) {
    input.append(chunk);
    yield* decodeDownTo(LOOKAHEAD);
  }
  yield* decodeDownTo(0);
}

class BitReader {
  private bytes: Uint8Array = new Uint8Array(0);
  private position = 0;

  /** Bytes that have not been read to their end. */
  get remaining(): number {
    return this.bytes.length - Math.floor(this.position / 8);
  }

  append(chunk: Uint8Array): void {
    this.bytes = Buffer.concat([this.bytes.subarray(Math.floor(this.position / 8)), chunk]);
    this.position %= 8;
  }

  read(count: number | null): number {
    const end = count === null ? Math.ceil(this.position / 8) * 8 : this.position + count;
    if (end > 8 * this.bytes.length) throw cutShort("bzip2");
    let value = 0;
    for (let at = this.position; at < end; at++) value = (value << 1) | ((this.bytes[at >>> 3] >> (7 - (at & 7))) & 1);
    this.position = end;
    return value;
  }
}
