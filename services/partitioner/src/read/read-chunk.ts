import type { LineFault } from "@tartan/rdf";
import { type Chunk, ChunkScanner, type Scanned, type ScanOptions, SPANS_PER_STATEMENT } from "@tartan/rdf/read";
import type { Bench, TaskContext } from "../crew/task.ts";
import type { Part } from "./part.ts";
import { type FileScope, PartBuilder } from "./part-builder.ts";

/** Skipped lines beyond this many are only counted. */
export const REPORTED_FAULTS = 1000;

export interface FileReading extends FileScope {
  readonly scan: ScanOptions;
  /** Refuses a statement that names a graph other than the scope's. */
  readonly singleGraph: boolean;
  readonly partSize: number;
}

export interface ChunkOutput {
  readonly quads: number;
  readonly lines: number;
  /** The first of `skippedCount` lines that were left out, counted within the chunk. */
  readonly skipped: LineFault[];
  readonly skippedCount: number;
  /** What fails the load. */
  readonly fault?: LineFault;
  /** The parts that it filled up. */
  readonly parts: Part[];
}

/** Adds a chunk's statements to the part that this member is reading. */
export function readChunk(
  { chunk, file }: { chunk: Chunk; file: FileReading },
  { bench, scratch }: TaskContext,
): ChunkOutput {
  const output = { quads: 0, lines: 0, skipped: [] as LineFault[], skippedCount: 0, parts: [] as Part[] };
  bench.part ??= new PartBuilder(file.partSize);
  for (const scanned of scannerFor(bench, file.scan).scan(chunk)) {
    const { bytes, spans, count, lines, skipped } = scanned;
    const fault = (file.singleGraph ? strayGraph(scanned, file.graph) : undefined) ?? scanned.fault;
    if (fault) return { ...output, fault };
    for (let taken = 0; taken < count; ) {
      taken = bench.part.add(bytes, spans, taken, count, file);
      if (bench.part.isFull) output.parts.push(bench.part.seal(scratch, bench.workspace));
    }
    output.quads += count;
    output.lines = lines;
    output.skipped.push(...skipped.slice(0, REPORTED_FAULTS - output.skipped.length));
    output.skippedCount += skipped.length;
  }
  return output;
}

/** Seals what this member has read since its last part. */
export function sealPart(_: undefined, { bench, scratch }: TaskContext): Part[] {
  const { part } = bench;
  bench.part = undefined;
  return part && !part.isEmpty ? [part.seal(scratch, bench.workspace)] : [];
}

function scannerFor(bench: Bench, scan: ScanOptions): ChunkScanner {
  const options = JSON.stringify(scan);
  if (bench.scanner?.options !== options) bench.scanner = { options, chunks: new ChunkScanner(scan) };
  return bench.scanner.chunks;
}

function strayGraph({ bytes, spans, count, lineNumbers }: Scanned, graph: string): LineFault | undefined {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const allowed = Buffer.from(graph);
  for (let statement = 0; statement < count; statement++) {
    const start = spans[SPANS_PER_STATEMENT * statement + 6];
    const end = spans[SPANS_PER_STATEMENT * statement + 7];
    if (start === end || allowed.compare(text, start, end) === 0) continue;
    const cause = `a statement names the graph ${text.toString("utf8", start, end)}, but the request is for another`;
    return { code: "invalid-argument", line: lineNumbers[statement], cause };
  }
  return undefined;
}
