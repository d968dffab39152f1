import type { LineFault } from "@tartan/rdf";
import { LineScanner, type ScannedLines, type ScanOptions, SPANS_PER_STATEMENT } from "@tartan/rdf/read";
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
  /** The first of its faults, with lines counted within the chunk. */
  readonly faults: LineFault[];
  readonly faultCount: number;
  /** The first statement that names a graph and may not. */
  readonly stray?: LineFault;
  /** The parts that it filled up. */
  readonly parts: Part[];
}

/** Adds whole lines to the part that this member is reading. */
export function readChunk(
  { chunk, file }: { chunk: Uint8Array; file: FileReading },
  { bench, scratch }: TaskContext,
): ChunkOutput {
  const scanned = scannerFor(bench, file.scan).scan(chunk);
  const { bytes, spans, count, lines, faults } = scanned;
  const parts: Part[] = [];
  bench.part ??= new PartBuilder(file.partSize);
  for (let taken = 0; taken < count; ) {
    taken = bench.part.add(bytes, spans, taken, count, file);
    if (bench.part.isFull) parts.push(bench.part.seal(scratch, bench.workspace));
  }
  const stray = file.singleGraph ? strayGraph(scanned, file.graph) : undefined;
  return { quads: count, lines, faults: faults.slice(0, REPORTED_FAULTS), faultCount: faults.length, stray, parts };
}

/** Seals what this member has read since its last part. */
export function sealPart(_: undefined, { bench, scratch }: TaskContext): Part[] {
  const { part } = bench;
  bench.part = undefined;
  return part && !part.isEmpty ? [part.seal(scratch, bench.workspace)] : [];
}

function scannerFor(bench: Bench, scan: ScanOptions): LineScanner {
  const options = JSON.stringify(scan);
  if (bench.scanner?.options !== options) bench.scanner = { options, lines: new LineScanner(scan) };
  return bench.scanner.lines;
}

function strayGraph({ bytes, spans, count, lineNumbers }: ScannedLines, graph: string): LineFault | undefined {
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
