import { tmpdir } from "node:os";
import { asBuffer } from "../bytes.ts";
import type { GraphFormat } from "../formats.ts";
import type { Quad } from "../term.ts";
import { parseTermText } from "../term-text.ts";
import { chooseFormat, FORMAT_HEAD } from "./choose-format.ts";
import { decompressed } from "./decompress.ts";
import type { TextSource } from "./encoding.ts";
import { DEFAULT_READ_LIMITS, inputError, type ReadLimits } from "./limits.ts";
import { LineScanner, SPANS_PER_STATEMENT } from "./line-scanner.ts";
import { type Chunks, peek } from "./peek.ts";
import { asUtf8, wholeLines } from "./text-stream.ts";

/** An empty string is the same as none. */
export interface InputOptions extends TextSource {
  /** A format's name, or a media type with any `charset`. Without it the name's extension decides, or the content. */
  readonly format?: string;
  /** Without it, or a base in the file, a relative IRI is an error. */
  readonly baseIri?: string;
  readonly limits?: Partial<ReadLimits>;
  /** Where a large JSON-LD `@graph` waits for the end of its object. By default, the temporary folder. */
  readonly directory?: string;
  /** Gets the text of a remote JSON-LD context. Without it, such a context is an error. */
  readonly fetchContext?: (url: string) => Promise<string>;
  /** Gives the `CHUNK_SIZE` bytes for a chunk of N-Triples or N-Quads, so that a caller can use them again. */
  readonly newChunk?: () => Buffer;
}

export interface Input {
  readonly format: GraphFormat;
  /**
   * Whole lines for a `LineScanner`, about 1 MiB at a time, each chunk in an ArrayBuffer of its own. N-Triples and
   * N-Quads come as they are, unchecked; other formats come checked, as N-Quads whose line numbers mean nothing.
   * Blank node labels are valid in N-Quads, and mean the same only within this input.
   */
  readonly chunks: Chunks;
}

/** The one way in for RDF: undoes compression and encoding, settles the format, and gives lines. */
export async function openInput(source: Chunks, options: InputOptions): Promise<Input> {
  const { name, format: label = "" } = options;
  const limits = withDefaults(options.limits);
  const charset = options.charset || /;\s*charset\s*=\s*"?([^\s";]+)/i.exec(label)?.[1];
  const plain = await decompressed(source, name, limits.maxDecompressedSize);
  const { head, all } = await peek(asUtf8(plain, { name, charset }), FORMAT_HEAD);
  const format = chooseFormat(label, name, head);
  if (format.name === "ntriples" || format.name === "nquads") {
    return { format, chunks: wholeLines(all, name, limits.maxLiteralSize, options.newChunk) };
  }
  const { toNQuads } = await import("./syntaxes/to-n-quads.ts");
  const { baseIri, fetchContext, directory = tmpdir() } = options;
  return {
    format,
    chunks: toNQuads(all, format.name, { name, baseIri: baseIri || undefined, limits, fetchContext, directory }),
  };
}

/** Reads quads as objects, which suits small inputs. */
export async function* readQuads(source: Chunks, options: InputOptions): AsyncIterable<Quad> {
  const { format, chunks } = await openInput(source, options);
  const scanner = new LineScanner({ quads: format.quads, maxLiteralSize: options.limits?.maxLiteralSize });
  let linesBefore = 0;
  for await (const chunk of chunks) {
    const { bytes, spans, count, lines, faults } = scanner.scan(chunk);
    if (faults.length > 0) throw inputError(options.name, { ...faults[0], line: linesBefore + faults[0].line });
    linesBefore += lines;
    const buffer = asBuffer(bytes);
    for (let first = 0; first < count * SPANS_PER_STATEMENT; first += SPANS_PER_STATEMENT) {
      const [subject, predicate, object, graph] = [0, 2, 4, 6]
        .map((span) => buffer.toString("utf8", spans[first + span], spans[first + span + 1]))
        .map((text) => (text === "" ? undefined : parseTermText(text)));
      yield { subject, predicate, object, ...(graph && { graph }) } as Quad;
    }
  }
}

function withDefaults(limits: Partial<ReadLimits> = {}): ReadLimits {
  return {
    maxLiteralSize: limits.maxLiteralSize ?? DEFAULT_READ_LIMITS.maxLiteralSize,
    maxDecompressedSize: limits.maxDecompressedSize ?? DEFAULT_READ_LIMITS.maxDecompressedSize,
    maxEntityExpansion: limits.maxEntityExpansion ?? DEFAULT_READ_LIMITS.maxEntityExpansion,
  };
}
