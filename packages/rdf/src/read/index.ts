export { CHUNK_SIZE, type Chunk, ChunkScanner } from "./chunks.ts";
export { holdsNoRdf, type Input, type InputOptions, openInputs, type SkippedMember } from "./input.ts";
export type { ScanOptions } from "./line-scanner.ts";
export { lent } from "./peek.ts";
export { readQuads } from "./read-quads.ts";
export { type Scanned, SPANS_PER_STATEMENT } from "./statements.ts";
