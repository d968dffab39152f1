import { CHUNK_SIZE } from "@tartan/rdf/read";

const MOST_KEPT = 16;

/**
 * The memory in which chunks reach the threads. It is shared and not transferred: once a
 * thread has given a buffer away, V8 checks every access to every typed array on that thread.
 */
export class ChunkPool {
  readonly #free: SharedArrayBuffer[] = [];

  readonly take = (): Buffer => Buffer.from(this.#free.pop() ?? new SharedArrayBuffer(CHUNK_SIZE));

  /** Takes back the memory of a chunk that nobody reads any more, if it came from here. */
  release({ buffer }: Uint8Array): void {
    if (buffer instanceof SharedArrayBuffer && this.#free.length < MOST_KEPT) this.#free.push(buffer);
  }

  /** A copy of a short chunk, so that many small files do not hold a buffer each. */
  compact(chunk: Uint8Array): Uint8Array {
    if (chunk.length > CHUNK_SIZE / 16) return chunk;
    const copy = new Uint8Array(chunk);
    this.release(chunk);
    return copy;
  }
}
