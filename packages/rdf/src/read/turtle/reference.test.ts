import fc from "fast-check";
import { Parser } from "n3";
import { describe, expect, test } from "vitest";
import { blankNode, iri, languageLiteral, literal } from "../../term.ts";
import { termText } from "../../term-text.ts";
import { FUZZ_RUNS, statements } from "../../test-support.ts";
import { documents } from "./documents.fixture.ts";

const baseIri = "http://e.org/base/doc";

function textOf({ termType, value, language, datatype }) {
  if (termType === "DefaultGraph") return [];
  if (termType !== "Literal") return termText(termType === "BlankNode" ? blankNode(value) : iri(value));
  return termText(language ? languageLiteral(value, language) : literal(value, datatype.value));
}

/** Names each blank node by what is around it, several times over, so that isomorphic graphs give the same lines. */
function withoutLabels(lines) {
  const BLANK = /(?<=^| )_:\S+/g;
  let names = new Map();
  const named = (line, own?) => line.replace(BLANK, (label) => (label === own ? "_:" : `_:${names.get(label) ?? 0}`));
  for (let round = 0; round < 4; round++) {
    const around = new Map();
    for (const line of lines) {
      for (const label of line.match(BLANK) ?? [])
        around.set(label, [...(around.get(label) ?? []), named(line, label)]);
    }
    const keys = [...around].map(([label, near]) => [label, near.sort().join("\n")]);
    const sorted = keys.map(([, key]) => key).sort();
    names = new Map(keys.map(([label, key]) => [label, sorted.indexOf(key)]));
  }
  return lines.map((line) => named(line)).sort();
}

describe.each(["turtle", "trig"])("%s", (format) => {
  const read = (text, size, options = {}) =>
    statements(text, { name: "a", format, baseIri, newChunk: () => Buffer.alloc(size), ...options });
  const sizes = fc.oneof(fc.integer({ min: 4, max: 400 }), fc.constant(1 << 16));

  test("gives what n3 does, wherever it is cut, and with --skip-invalid too", async () => {
    const property = fc.asyncProperty(documents(format), sizes, fc.boolean(), async (text, size, skipInvalid) => {
      const expected = new Parser({ format, baseIRI: baseIri })
        .parse(text)
        .map(({ subject, predicate, object, graph }) => [subject, predicate, object, graph].flatMap(textOf).join(" "));
      expect(withoutLabels(await read(text, size, { skipInvalid }))).toEqual(withoutLabels(expected));
    });
    await fc.assert(property, FUZZ_RUNS);
  });

  test("a damaged document gives the same statements, or a fault on the same line, wherever it is cut", async () => {
    const damage = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom("", ..."\"'<>#.,;[](){}\\@^:_ \n"));
    const outcome = (text, size) => read(text, size).then(withoutLabels, ({ message }) => /line \d+/.exec(message)[0]);
    const property = fc.asyncProperty(documents(format), damage, sizes, async (whole, [place, lost, added], size) => {
      const at = place % whole.length;
      const text = whole.slice(0, at) + added + whole.slice(at + lost);
      expect(await outcome(text, size)).toEqual(await outcome(text, 1 << 16));
    });
    await fc.assert(property, FUZZ_RUNS);
  });
});

test("a statement, a list and a graph may each be longer than many chunks and portions", async () => {
  const items = Array.from({ length: 20_000 }, (_, n) => `:${n}`);
  const text = `PREFIX : <http://e.org/> :g { [ :p ${items.join(",")}; :q (${items.join(" ")}) ] }`;
  const found = await statements(text, { name: "a.trig", newChunk: () => Buffer.alloc(100_000) });
  expect(new Set(found).size).toBe(60_001);
  expect(found.filter((line) => !line.endsWith(" <http://e.org/g>"))).toEqual([]);
  expect(new Set(found.map((line) => line.split(" ")[0])).size).toBe(20_001);
});
