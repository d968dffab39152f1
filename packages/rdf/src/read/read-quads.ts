import { asBuffer } from "../bytes.ts";
import type { Quad } from "../term.ts";
import { parseTermText } from "../term-text.ts";
import { type Input, type InputOptions, openInputs } from "./input.ts";
import { inputError } from "./limits.ts";
import { LineScanner, SPANS_PER_STATEMENT } from "./line-scanner.ts";
import type { Chunks } from "./peek.ts";

/** Reads quads as objects, which suits small inputs. The members of an archive share no blank node. */
export async function* readQuads(source: Chunks, options: InputOptions): AsyncIterable<Quad> {
  let members = 0;
  for await (const input of openInputs(source, options)) {
    const labelStart = input.name === options.name ? "_:" : `_:m${members++}_`;
    yield* quadsOf(input, labelStart, options.limits?.maxLiteralSize);
  }
}

async function* quadsOf(
  { name, format, chunks }: Input,
  labelStart: string,
  maxLiteralSize: number | undefined,
): AsyncIterable<Quad> {
  const scanner = new LineScanner({ quads: format.quads, maxLiteralSize });
  let linesBefore = 0;
  for await (const chunk of chunks) {
    const { bytes, spans, count, lines, faults } = scanner.scan(chunk);
    if (faults.length > 0) throw inputError(name, { ...faults[0], line: linesBefore + faults[0].line });
    linesBefore += lines;
    const buffer = asBuffer(bytes);
    for (let first = 0; first < count * SPANS_PER_STATEMENT; first += SPANS_PER_STATEMENT) {
      const [subject, predicate, object, graph] = [0, 2, 4, 6]
        .map((span) => buffer.toString("utf8", spans[first + span], spans[first + span + 1]))
        .map((text) => (text === "" ? undefined : parseTermText(text.replace(/^_:/, labelStart))));
      yield { subject, predicate, object, ...(graph && { graph }) } as Quad;
    }
  }
}
