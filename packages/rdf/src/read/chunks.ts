import { TartanError } from "@tartan/runtime/errors";
import { LINE_FEED, RETURN } from "../bytes.ts";
import { longestStatement, pastLimit } from "./limits.ts";
import { LineScanner, type ScanOptions } from "./line-scanner.ts";
import type { Chunks } from "./peek.ts";
import type { Scanned } from "./statements.ts";
import { TurtleScanner, type TurtleSetting } from "./turtle/scanner.ts";

export const CHUNK_SIZE = 1 << 20;

/** A piece of a file that any thread can read by itself: whole lines of N-Triples or N-Quads, or else Turtle or TriG. */
export interface Chunk {
  readonly bytes: Uint8Array;
  readonly turtle?: TurtleSetting;
}

/** The next chunk starts after `used` bytes. With none used, there is no chunk yet. */
export interface Cut {
  readonly chunk: Chunk;
  readonly used: number;
}

export interface Cutter {
  cut(full: Buffer): Cut | Promise<Cut>;
  last(bytes: Buffer): Chunk;
}

export const LINE_CUTTER: Cutter = {
  cut(full: Buffer): Cut {
    // A return in the last byte does not count, as a line feed may follow it.
    const used = full.lastIndexOf(LINE_FEED) + 1 || full.lastIndexOf(RETURN, -2) + 1;
    return { chunk: { bytes: full.subarray(0, used) }, used };
  },
  last: (bytes: Buffer): Chunk => ({ bytes }),
};

/** Regroups bytes into chunks, each in a buffer of its own. Only a very long line or term outgrows `newChunk`. */
export async function* cutIntoChunks(
  source: Chunks,
  cutter: Cutter,
  name: string,
  maxLiteralSize: number,
  newChunk = (): Buffer => Buffer.allocUnsafeSlow(CHUNK_SIZE),
): AsyncIterable<Chunk> {
  let buffer = newChunk();
  const usualSize = buffer.length;
  let length = 0;
  for await (const piece of source) {
    for (let at = 0; at < piece.length; ) {
      const copied = Math.min(piece.length - at, buffer.length - length);
      // Into shared memory, `copy` and `set` go a byte at a time, and `fill` does not.
      buffer.fill(piece.subarray(at, at + copied), length, length + copied);
      at += copied;
      length += copied;
      if (length < buffer.length) break;
      const full = buffer;
      const { chunk, used } = await cutter.cut(full);
      length -= used;
      if (length > longestStatement(maxLiteralSize)) {
        throw new TartanError("limit-exceeded", `${name}: ${pastLimit("a term", "maxLiteralSize", maxLiteralSize)}`);
      }
      buffer = 1.5 * length <= usualSize ? newChunk() : Buffer.allocUnsafeSlow(Math.ceil(1.5 * length));
      full.copy(buffer, 0, used);
      if (used > 0) yield chunk;
    }
  }
  yield cutter.last(buffer.subarray(0, length));
}

/** Finds the statements of chunks, and keeps its memory from one to the next. */
export class ChunkScanner {
  private readonly lines: LineScanner;
  private readonly turtle: TurtleScanner;

  constructor(options: ScanOptions) {
    this.lines = new LineScanner(options);
    this.turtle = new TurtleScanner(options);
  }

  scan({ bytes, turtle }: Chunk): Iterable<Scanned> {
    return turtle ? this.turtle.scan(bytes, turtle) : [this.lines.scan(bytes)];
  }
}
