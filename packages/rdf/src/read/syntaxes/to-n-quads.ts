import { nextSlice, sliceUsedUp } from "@tartan/runtime";
import { CHUNK_SIZE, type Chunk } from "../chunks.ts";
import { inputError, longestStatement, pastLimit } from "../limits.ts";
import type { Chunks } from "../peek.ts";
import { CANNOT_SKIP, Refusal } from "../refusal.ts";
import { textPieces } from "../text-stream.ts";
import { QuadSink } from "./quad-sink.ts";
import type { ReaderSettings, SyntaxReader } from "./reader.ts";

type Syntax = "rdfxml" | "jsonld";

/** Reads UTF-8 in a format that needs a parser library, and gives chunks of canonical N-Quads. */
export async function* toNQuads(source: Chunks, syntax: Syntax, settings: ReaderSettings): AsyncIterable<Chunk> {
  const { maxLiteralSize } = settings.limits;
  const sink = new QuadSink(maxLiteralSize);
  const reader = await createReader(syntax, sink, settings);
  async function* fullChunks(): AsyncIterable<Chunk> {
    do {
      if (sink.output.length >= CHUNK_SIZE) yield { bytes: sink.output.take() };
      if (sliceUsedUp()) await nextSlice();
    } while (await reader.readHeld?.());
  }
  let sinceStatement = 0;
  try {
    for await (const text of textPieces(source, settings.name)) {
      const before = sink.count;
      await reader.write(text);
      sinceStatement = sink.count > before ? 0 : sinceStatement + text.length;
      if (reader.prompt && sinceStatement > longestStatement(maxLiteralSize)) {
        throw new Refusal(pastLimit("a term", "maxLiteralSize", maxLiteralSize), "limit-exceeded");
      }
      yield* fullChunks();
    }
    await reader.end();
    yield* fullChunks();
  } catch (caught) {
    if (!(caught instanceof Refusal)) throw caught;
    const cause = settings.skipInvalid ? `${caught.message}; ${CANNOT_SKIP}` : caught.message;
    throw inputError(settings.name, { code: caught.code, line: reader.line, cause });
  } finally {
    await reader.close?.();
  }
  if (sink.output.length > 0) yield { bytes: sink.output.take() };
}

async function createReader(syntax: Syntax, sink: QuadSink, settings: ReaderSettings): Promise<SyntaxReader> {
  if (syntax === "rdfxml") return new (await import("./rdf-xml/reader.ts")).RdfXmlReader(sink, settings);
  return new (await import("./json-ld/reader.ts")).JsonLdReader(sink, settings);
}
