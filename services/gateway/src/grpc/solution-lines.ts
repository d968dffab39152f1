import { nextSlice, type Signal, sliceUsedUp } from "@tartan/runtime";

/** Small enough that making its messages takes a moment, and far below the 4 MiB that gRPC clients accept. */
const GROUP_BYTES = 32 * 1024;
const NEWLINE = 10;

/** The cells of whole solution lines, a group of lines at a time. */
export async function* groupsOfCells(lines: Uint8Array, signal: Signal): AsyncGenerator<string[][]> {
  const bytes = Buffer.from(lines.buffer, lines.byteOffset, lines.length);
  for (let start = 0; start < bytes.length; ) {
    if (sliceUsedUp()) await nextSlice(signal);
    const end = bytes.indexOf(NEWLINE, Math.min(start + GROUP_BYTES, bytes.length - 1));
    yield bytes
      .toString("utf8", start, end)
      .split("\n")
      .map((line) => line.split("\t"));
    start = end + 1;
  }
}
