export { type Input, type InputOptions, openInput, readQuads } from "./input.ts";
export { LineScanner, type ScannedLines, type ScanOptions, SPANS_PER_STATEMENT } from "./line-scanner.ts";
export { CHUNK_SIZE } from "./text-stream.ts";
