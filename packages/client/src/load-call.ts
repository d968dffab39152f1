import { open, stat } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { MessageInitShape } from "@bufbuild/protobuf";
import { BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import type * as RDF from "@rdfjs/types";
import {
  LoadPhase,
  LoadRequestSchema,
  SparqlService,
  type LoadSummary as SummaryMessage,
} from "@tartan/proto/public/sparql";
import { CHUNK_BYTES, inChunks } from "./chunks.ts";
import { TartanError } from "./errors.ts";
import { entriesOf } from "./folder.ts";
import type { LoadOptions, LoadProgress, LoadSource, LoadSummary, SkippedMember } from "./load.ts";
import { storedTerm } from "./terms.ts";
import type { Transport } from "./transport.ts";

const PHASES: Record<LoadPhase, LoadProgress["phase"]> = {
  [LoadPhase.UNSPECIFIED]: "reading",
  [LoadPhase.READING]: "reading",
  [LoadPhase.ENCODING]: "encoding",
  [LoadPhase.INDEXING]: "indexing",
  [LoadPhase.COMMITTING]: "committing",
};

const REPORTED_MEMBERS = 1000;

/** A source that is one document. */
type Document = LoadSource & { readonly member?: boolean };

export async function load(
  transport: Transport,
  sources: readonly LoadSource[],
  options: LoadOptions,
): Promise<LoadSummary> {
  let summary: LoadSummary | undefined;
  const unsent: SkippedMember[] = [];
  const upload = requests(documentsOf(sources, unsent));
  for await (const { part } of transport.stream(SparqlService.method.load, upload, "write", options)) {
    if (part.case === "progress") {
      const { phase, bytes, quads, fraction } = part.value;
      options.onProgress?.({ phase: PHASES[phase], bytes: Number(bytes), quads: Number(quads), fraction });
    } else if (part.case === "skipped") {
      options.onSkipped?.({ source: part.value.document, line: Number(part.value.line), cause: part.value.cause });
    } else if (part.case === "summary") {
      summary = summaryOf(part.value, unsent);
    }
  }
  if (summary === undefined) throw new TartanError("internal", "the load ended without a summary");
  return summary;
}

function summaryOf(message: SummaryMessage, unsent: readonly SkippedMember[]): LoadSummary {
  const counts = { quads: Number(message.quads), skipped: Number(message.skipped) };
  const skippedMemberCount = Number(message.skippedMemberCount) + unsent.length;
  const skippedMembers = [...message.skippedMembers, ...unsent]
    .slice(0, REPORTED_MEMBERS)
    .map(({ name, cause }) => ({ name, cause }));
  return skippedMemberCount === 0 ? counts : { ...counts, skippedMembers, skippedMemberCount };
}

/** Puts the files of each folder in its place. The server tells which of them are RDF. */
async function* documentsOf(sources: readonly LoadSource[], unsent: SkippedMember[]): AsyncGenerator<Document> {
  for (const source of sources) {
    if (!("file" in source) || !(await stat(source.file)).isDirectory()) {
      yield source;
      continue;
    }
    let files = 0;
    for await (const { path, objection } of entriesOf(source.file)) {
      const name = join(source.name ?? source.file, path);
      if (objection !== undefined) unsent.push({ name, cause: objection });
      else {
        files++;
        yield { ...source, file: join(source.file, path), name, member: true };
      }
    }
    if (files === 0) throw new TartanError("invalid-argument", `the folder ${source.file} holds no file to load`);
  }
}

async function* requests(
  sources: AsyncIterable<Document>,
): AsyncGenerator<MessageInitShape<typeof LoadRequestSchema> | Uint8Array> {
  const dataRequest = dataEncoder();
  for await (const source of sources) {
    const file = "file" in source ? source.file : undefined;
    const document = {
      name: source.name ?? file,
      format: "quads" in source ? "nquads" : source.format,
      // Text is sent as UTF-8, whatever encoding its XML declares.
      charset: "quads" in source || ("data" in source && typeof source.data === "string") ? "utf-8" : source.charset,
      graph: source.graph,
      baseIri: source.baseIri ?? (file && pathToFileURL(file).href),
      skipInvalid: source.skipInvalid,
      member: source.member,
    };
    yield { part: { case: "document", value: document } };
    yield* inChunks(contentOf(source), dataRequest);
  }
  yield { part: { case: "commit", value: {} } };
}

/** Encodes each piece of data over the one before: fresh memory is most of what an upload would cost. */
function dataEncoder(): (data: Uint8Array) => Uint8Array {
  let request = new Uint8Array(0);
  return (data) => {
    const tag = new BinaryWriter().tag(LoadRequestSchema.field.data.number, WireType.LengthDelimited);
    const head = tag.uint32(data.length).finish();
    const length = head.length + data.length;
    if (request.length < length) request = new Uint8Array(length);
    request.set(head);
    request.set(data, head.length);
    return request.subarray(0, length);
  };
}

/** Each piece is read over the one before. */
async function* fileContent(path: string): AsyncGenerator<Uint8Array> {
  const file = await open(path);
  try {
    const buffer = Buffer.allocUnsafeSlow(CHUNK_BYTES);
    for (let read = await file.read(buffer); read.bytesRead > 0; read = await file.read(buffer)) {
      yield buffer.subarray(0, read.bytesRead);
    }
  } finally {
    await file.close();
  }
}

function contentOf(source: LoadSource): Iterable<Uint8Array | string> | AsyncIterable<Uint8Array | string> {
  if ("file" in source) return fileContent(source.file);
  if ("quads" in source) return nquads(source.quads);
  return typeof source.data === "string" || source.data instanceof Uint8Array ? [source.data] : source.data;
}

async function* nquads(quads: Iterable<RDF.Quad> | AsyncIterable<RDF.Quad>): AsyncGenerator<string> {
  let lines = "";
  for await (const { subject, predicate, object, graph } of quads) {
    const terms =
      graph.termType === "DefaultGraph" ? [subject, predicate, object] : [subject, predicate, object, graph];
    lines += `${terms.map(nquadsTerm).join(" ")} .\n`;
    if (lines.length >= CHUNK_BYTES) {
      yield lines;
      lines = "";
    }
  }
  yield lines;
}

/** Whatever a term holds, it stays one term: JSON's string escapes are valid N-Quads. */
function nquadsTerm(given: RDF.Term): string {
  const term = storedTerm(given);
  if (term.termType === "BlankNode") return `_:b${Buffer.from(term.value).toString("hex")}`;
  if (term.termType === "NamedNode") {
    return `<${term.value.replace(/[\0- <>"{}|^`\\]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`)}>`;
  }
  if (!term.language) return `${JSON.stringify(term.value)}^^${nquadsTerm(term.datatype)}`;
  if (!/^[\w-]+$/.test(term.language))
    throw new TartanError("invalid-argument", `"${term.language}" is no language tag`);
  return `${JSON.stringify(term.value)}@${term.language}`;
}
