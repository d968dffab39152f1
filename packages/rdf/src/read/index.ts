export { holdsNoRdf, type Input, type InputOptions, openInputs, type SkippedMember } from "./input.ts";
export { LineScanner, type ScannedLines, type ScanOptions, SPANS_PER_STATEMENT } from "./line-scanner.ts";
export { lent } from "./peek.ts";
export { readQuads } from "./read-quads.ts";
export { CHUNK_SIZE } from "./text-stream.ts";
