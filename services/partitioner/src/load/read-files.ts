import { randomBytes } from "node:crypto";
import { inputError, iri, isAbsoluteIri, isWritableIri, type LineFault, type ReadLimits, termText } from "@tartan/rdf";
import { type Chunk, holdsNoRdf, type InputOptions, openInputs } from "@tartan/rdf/read";
import { TartanError } from "@tartan/runtime";
import type { Job } from "../job.ts";
import type { Part } from "../read/part.ts";
import type { FileReading } from "../read/read-chunk.ts";
import type { ChunkPool } from "./chunk-pool.ts";
import type { LoadReport } from "./load-report.ts";
import type { Upload } from "./upload.ts";

const CHUNKS_AHEAD = 3;

export interface ReadSettings {
  readonly limits: ReadLimits;
  /** For scratch files. */
  readonly directory: string;
  readonly partSize: number;
  readonly chunkPool: ChunkPool;
  fetchContext(url: string): Promise<string>;
}

export interface FileChunk {
  readonly chunk: Chunk;
  readonly file: FileReading;
  /** The same object for all chunks of a file. */
  readonly source: { readonly name: string; readonly hasOwnLines: boolean };
}

/** The files of an upload as chunks, whatever their format. */
export async function* chunksOf(
  upload: Upload,
  { limits, directory, partSize, chunkPool, fetchContext }: ReadSettings,
  report: LoadReport,
): AsyncGenerator<FileChunk> {
  let inputs = 0;
  for await (const { file, data } of upload.files()) {
    const graph = graphText(file.graph);
    const options: InputOptions = {
      name: file.name || "the input",
      format: file.format,
      charset: file.charset,
      baseIri: file.baseIri,
      isMember: file.member,
      skipInvalid: file.skipInvalid,
      limits,
      directory,
      fetchContext,
      newChunk: chunkPool.take,
      onSkippedLine: (name, fault) => report.skip(name, [fault], 1),
      onSkippedMember: (member) => report.skipMember(member),
    };
    for await (const { name, hasOwnLines, scan, chunks } of openInputs(data, options)) {
      inputs++;
      const source = { name, hasOwnLines };
      const reading = {
        graph,
        blankPrefix: `_:b${randomBytes(8).readBigUInt64LE().toString(36)}_`,
        scan,
        singleGraph: file.singleGraph,
        partSize,
      };
      for await (const chunk of chunks) {
        yield { chunk: { ...chunk, bytes: chunkPool.compact(chunk.bytes) }, file: reading, source };
      }
    }
  }
  if (inputs === 0 && report.skippedMemberCount > 0) throw holdsNoRdf("the folder", report.skippedMembers[0]);
}

/** Has the crew read the chunks into parts. Only this thread sees them in order, so it counts the lines. */
export async function readParts(
  { crew }: Job,
  chunks: AsyncIterable<FileChunk>,
  chunkPool: ChunkPool,
  report: LoadReport,
): Promise<Part[]> {
  const parts: Part[] = [];
  let current: FileChunk["source"] | undefined;
  let linesBefore = 0;
  await crew.stream("readChunk", chunks, CHUNKS_AHEAD, (output, { chunk, source }) => {
    chunkPool.release(chunk.bytes);
    if (source !== current) linesBefore = 0;
    current = source;
    const inFile = (fault: LineFault): LineFault => ({ ...fault, line: linesBefore + fault.line });
    const { fault } = output;
    if (fault && source.hasOwnLines) throw inputError(source.name, inFile(fault));
    if (fault) throw new TartanError(fault.code, `${source.name}: ${fault.cause}`);
    report.skip(source.name, output.skipped.map(inFile), output.skippedCount);
    report.read(output.quads);
    linesBefore += output.lines;
    parts.push(...output.parts);
  });
  return parts.concat(...(await crew.all("sealPart", undefined)));
}

/** The term text of a graph's IRI, or nothing for the default graph. */
export function graphText(name: string): string {
  if (name === "") return "";
  if (isAbsoluteIri(name) && isWritableIri(name)) return termText(iri(name));
  throw new TartanError("invalid-argument", `the graph "${name}" is not an absolute IRI`);
}
