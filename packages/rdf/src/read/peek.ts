export type Chunks = AsyncIterable<Uint8Array>;

/** Reads at least `size` bytes ahead, if there are so many. `all` still starts at the beginning. */
export async function peek(source: Chunks, size: number): Promise<{ head: Buffer; all: Chunks }> {
  const iterator = source[Symbol.asyncIterator]();
  const seen: Uint8Array[] = [];
  let length = 0;
  while (length < size) {
    const next = await iterator.next();
    if (next.done) break;
    seen.push(next.value);
    length += next.value.length;
  }
  async function* all(): Chunks {
    try {
      yield* seen.splice(0);
      for (let next = await iterator.next(); !next.done; next = await iterator.next()) yield next.value;
    } finally {
      await iterator.return?.();
    }
  }
  return { head: Buffer.concat(seen, Math.min(length, size)), all: all() };
}

/** A view that a reader may leave early, or go on reading in the background, while the owner reads what is left. */
export function lent(chunks: AsyncGenerator<Uint8Array>): Chunks {
  return { [Symbol.asyncIterator]: () => ({ next: () => chunks.next() }) };
}
