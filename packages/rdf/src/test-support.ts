import { Readable } from "node:stream";
import fc from "fast-check";
import { type InputOptions, readQuads } from "./read/index.ts";
import { blankNode, iri, languageLiteral, literal, type Quad, type Term, XSD } from "./term.ts";
import { termText } from "./term-text.ts";

const AWKWARD = [..."\"'\\\n\r\t\b\f\0\x1f\x7f <>&,;.#@^_:{}|`é€\u2028\ufeff😀"];

/** The same cases in every run, unless others are asked for. */
export const FUZZ_RUNS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_TRIALS ?? 150) };

/** Any text, with plenty of the characters that some format treats specially. */
export const texts = fc.string({
  unit: fc.oneof(
    fc.constantFrom(...AWKWARD),
    fc.string({ unit: "binary", minLength: 1, maxLength: 1 }),
    fc.constantFrom(..."abu0"),
  ),
});

export const iris = texts.map((path) => iri(`http://e.org/${path.replace(/[<>"{}|^`\\\0- ]/g, "")}`));
export const blankNodes = fc.constantFrom("a", "0", "_", "b.c", "é-1", "x😀").map(blankNode);
export const literals = fc.oneof(
  texts.map((text) => literal(text)),
  fc.tuple(texts, fc.constantFrom("en", "de-ch-1996")).map(([text, tag]) => languageLiteral(text, tag)),
  fc.tuple(texts, iris).map(([text, datatype]) => literal(text, datatype.value)),
  fc.constantFrom(literal("-7", `${XSD}integer`), literal("1.50", `${XSD}decimal`), literal("true", `${XSD}boolean`)),
);
export const terms: fc.Arbitrary<Term> = fc.oneof(iris, blankNodes, literals);

export function quadText({ subject, predicate, object, graph }: Quad): string {
  return [subject, predicate, object, graph].flatMap((term) => (term ? [termText(term)] : [])).join(" ");
}

/** As the coordinator writes it: numbers and booleans bare. */
export function cellText(term: Term | undefined): string {
  if (term === undefined) return "";
  return term.kind === "literal" && /#(integer|decimal|boolean)$/.test(term.datatype) ? term.value : termText(term);
}

/** The statements of a document that arrives `step` bytes at a time, as text. */
export async function statements(
  content: string | Uint8Array,
  options: InputOptions,
  step = 1 << 16,
): Promise<string[]> {
  const bytes = Buffer.from(content);
  const chunks = Array.from({ length: Math.ceil(bytes.length / step) }, (_, n) =>
    bytes.subarray(n * step, (n + 1) * step),
  );
  const found: string[] = [];
  for await (const quad of readQuads(Readable.from(chunks), options)) found.push(quadText(quad));
  return found;
}
