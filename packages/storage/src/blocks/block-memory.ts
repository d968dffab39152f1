const buffers = new WeakSet<ArrayBufferLike>();

/** Says that these ids belong to a cached block, so that every scan of it passes on this very memory. */
export function markBlockMemory(ids: Float64Array): void {
  buffers.add(ids.buffer);
}

export function isBlockMemory(ids: Float64Array): boolean {
  return buffers.has(ids.buffer);
}
