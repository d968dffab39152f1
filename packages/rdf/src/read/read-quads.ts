import { asBuffer } from "../bytes.ts";
import type { Quad } from "../term.ts";
import { parseTermText } from "../term-text.ts";
import { ChunkScanner } from "./chunks.ts";
import { type Input, type InputOptions, openInputs } from "./input.ts";
import { inputError } from "./limits.ts";
import type { Chunks } from "./peek.ts";
import { type Scanned, SPANS_PER_STATEMENT } from "./statements.ts";

/** Reads quads as objects, which suits small inputs. The members of an archive share no blank node. */
export async function* readQuads(source: Chunks, options: InputOptions): AsyncIterable<Quad> {
  let members = 0;
  for await (const input of openInputs(source, options)) {
    const labelStart = input.name === options.name ? "_:" : `_:m${members++}_`;
    yield* quadsOf(input, labelStart, options.onSkippedLine);
  }
}

async function* quadsOf(
  { name, scan, chunks }: Input,
  labelStart: string,
  onSkippedLine: InputOptions["onSkippedLine"],
): AsyncIterable<Quad> {
  const scanner = new ChunkScanner(scan);
  let linesBefore = 0;
  for await (const chunk of chunks) {
    let lines = 0;
    for (const scanned of scanner.scan(chunk)) {
      const { fault, skipped } = scanned;
      if (fault) throw inputError(name, { ...fault, line: linesBefore + fault.line });
      for (const each of skipped) onSkippedLine?.(name, { ...each, line: linesBefore + each.line });
      lines = scanned.lines;
      yield* quadsIn(scanned, labelStart);
    }
    linesBefore += lines;
  }
}

function* quadsIn({ bytes, spans, count }: Scanned, labelStart: string): Iterable<Quad> {
  const buffer = asBuffer(bytes);
  for (let first = 0; first < count * SPANS_PER_STATEMENT; first += SPANS_PER_STATEMENT) {
    const [subject, predicate, object, graph] = [0, 2, 4, 6]
      .map((span) => buffer.toString("utf8", spans[first + span], spans[first + span + 1]))
      .map((text) => (text === "" ? undefined : parseTermText(text.replace(/^_:/, labelStart))));
    yield { subject, predicate, object, ...(graph && { graph }) } as Quad;
  }
}
