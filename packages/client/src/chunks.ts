export const CHUNK_BYTES = 1 << 20;

/** Wraps the input, piece by piece, in messages of a size that gRPC accepts. */
export async function* inChunks<Message>(
  input: Iterable<Uint8Array | string> | AsyncIterable<Uint8Array | string>,
  wrap: (bytes: Uint8Array) => Message,
): AsyncGenerator<Message> {
  for await (const piece of input) {
    const bytes = typeof piece === "string" ? Buffer.from(piece) : piece;
    for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
      yield wrap(bytes.subarray(start, start + CHUNK_BYTES));
    }
  }
}
