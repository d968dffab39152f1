import { tmpdir } from "node:os";
import { TartanError } from "@tartan/runtime/errors";
import type { GraphFormat } from "../formats.ts";
import { chooseFormat, objectionToContent, objectionToName } from "./choose-format.ts";
import { type Chunk, cutIntoChunks, LINE_CUTTER } from "./chunks.ts";
import type { TextSource } from "./encoding.ts";
import { DEFAULT_READ_LIMITS, type LineFault, type ReadLimits } from "./limits.ts";
import type { ScanOptions } from "./line-scanner.ts";
import { type Chunks, peek } from "./peek.ts";
import { FORMAT_HEAD, Head } from "./sniff.ts";
import type { ReaderSettings } from "./syntaxes/reader.ts";
import { asUtf8 } from "./text-stream.ts";
import { TurtleCutter } from "./turtle/cutter.ts";
import { Unpacker } from "./unpack/unpack.ts";

/** A file in an archive or a folder that is left out. */
export interface SkippedMember {
  readonly name: string;
  readonly cause: string;
}

/** An empty string is the same as none. */
export interface InputOptions extends TextSource {
  /** A format's name, or a media type with any `charset`. Without it the name's extension decides, or the content. */
  readonly format?: string;
  /** Without it, or a base in the file, a relative IRI is an error. */
  readonly baseIri?: string;
  readonly limits?: Partial<ReadLimits>;
  /** Where a zip archive and a large JSON-LD `@graph` wait for their end. By default, the temporary folder. */
  readonly directory?: string;
  /** Gets the text of a remote JSON-LD context. Without it, such a context is an error. */
  readonly fetchContext?: (url: string) => Promise<string>;
  /** Gives the `CHUNK_SIZE` bytes for a chunk, so that a caller can use them again. */
  readonly newChunk?: () => Buffer;
  /** The file was found in a folder, so it is skipped if it is not RDF. */
  readonly isMember?: boolean;
  readonly onSkippedMember?: (member: SkippedMember) => void;
  /** Leaves out the faulty statements that stand on a line of their own. */
  readonly skipInvalid?: boolean;
  /** Hears of what JSON-LD states and RDF cannot, and from `readQuads` of the lines that it leaves out. */
  readonly onSkippedLine?: (name: string, fault: LineFault) => void;
}

export interface Input {
  /** That of the file, followed by the path of a member. */
  readonly name: string;
  /** RDF/XML and JSON-LD come checked, as N-Quads whose line numbers mean nothing. The others come as they are. */
  readonly hasOwnLines: boolean;
  /** What a `ChunkScanner` needs for these chunks. */
  readonly scan: ScanOptions;
  /** About 1 MiB each, in an ArrayBuffer of its own. Blank node labels mean the same only within this input. */
  readonly chunks: AsyncIterable<Chunk>;
}

/**
 * The one way in for RDF: undoes archives, compression and encoding, settles the format, and gives chunks. A file is
 * one input, and an archive one for each member that is RDF. Each is to be read before the next is asked for.
 */
export async function* openInputs(source: Chunks, options: InputOptions): AsyncIterable<Input> {
  const { name, format: label = "", isMember = false, directory = tmpdir() } = options;
  const limits = withDefaults(options.limits);
  const charset = options.charset || /;\s*charset\s*=\s*"?([^\s";]+)/i.exec(label)?.[1];
  let firstSkipped: SkippedMember | undefined;
  const onSkipped = (member: string, cause: string): void => {
    firstSkipped ??= { name: member, cause };
    options.onSkippedMember?.({ name: member, cause });
  };
  const objectionTo = (member: string): string | undefined => objectionToName(label, member);
  const unpacker = new Unpacker({ maxSize: limits.maxDecompressedSize, directory, objectionTo, onSkipped });
  const packed = { name, baseIri: options.baseIri || undefined, isMember, content: source };
  let found = false;
  for await (const file of unpacker.plainFiles(packed)) {
    const { head: start, all } = await peek(file.content, FORMAT_HEAD);
    const text = { name: file.name, charset };
    const head = new Head(start, text);
    const objection = file.isMember ? objectionToContent(file.name, head) : undefined;
    if (objection !== undefined) onSkipped(file.name, objection);
    else {
      found = true;
      const format = chooseFormat(label, file.name, head);
      const settings = { ...options, name: file.name, baseIri: file.baseIri, limits, directory };
      yield inputOf(asUtf8(all, text), format, settings);
    }
  }
  if (!found && !isMember) throw holdsNoRdf(name, firstSkipped);
}

/** The error for an archive or a folder of which nothing can be loaded. */
export function holdsNoRdf(name: string, firstSkipped: SkippedMember | undefined): TartanError {
  const example = firstSkipped ? `; the first that was skipped is ${firstSkipped.name}: ${firstSkipped.cause}` : "";
  return new TartanError("unsupported-media-type", `${name} holds no file of RDF${example}`);
}

function inputOf(text: Chunks, { name: syntax, quads }: GraphFormat, settings: InputOptions & ReaderSettings): Input {
  const { name, baseIri, newChunk, skipInvalid = false } = settings;
  const { maxLiteralSize } = settings.limits;
  if (syntax === "rdfxml" || syntax === "jsonld") {
    const chunks = (async function* (): AsyncIterable<Chunk> {
      yield* (await import("./syntaxes/to-n-quads.ts")).toNQuads(text, syntax, settings);
    })();
    return { name, hasOwnLines: false, scan: { quads, skipInvalid: false, maxLiteralSize }, chunks };
  }
  const scan = { quads, skipInvalid, maxLiteralSize };
  const cutter = syntax === "turtle" || syntax === "trig" ? new TurtleCutter(scan, baseIri) : LINE_CUTTER;
  return { name, hasOwnLines: true, scan, chunks: cutIntoChunks(text, cutter, name, maxLiteralSize, newChunk) };
}

function withDefaults(limits: Partial<ReadLimits> = {}): ReadLimits {
  return {
    maxLiteralSize: limits.maxLiteralSize ?? DEFAULT_READ_LIMITS.maxLiteralSize,
    maxDecompressedSize: limits.maxDecompressedSize ?? DEFAULT_READ_LIMITS.maxDecompressedSize,
    maxEntityExpansion: limits.maxEntityExpansion ?? DEFAULT_READ_LIMITS.maxEntityExpansion,
  };
}
