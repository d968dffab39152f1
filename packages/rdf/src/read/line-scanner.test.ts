import fc from "fast-check";
import { Parser } from "n3";
import { describe, expect, test } from "vitest";
import { blankNode, iri, languageLiteral, literal, XSD_STRING } from "../term.ts";
import { termText } from "../term-text.ts";
import { blankNodes, iris, literals } from "../test-support.ts";
import { DEFAULT_READ_LIMITS } from "./limits.ts";
import { LineScanner } from "./line-scanner.ts";

function scan(input, options = {}) {
  const { bytes, spans, count, lines, lineNumbers, skipped, fault } = new LineScanner({
    ...DEFAULT_READ_LIMITS,
    quads: true,
    ...options,
  }).scan(Buffer.from(input));
  const text = (span) => Buffer.from(bytes).toString("utf8", spans[2 * span], spans[2 * span + 1]);
  const quads = Array.from({ length: count }, (_, n) => [0, 1, 2, 3].map((position) => text(4 * n + position)));
  return { quads, lines, faults: fault ? [fault] : skipped, lineNumbers: [...lineNumbers.subarray(0, count)] };
}

function fromN3({ termType, value, language, datatype }) {
  if (termType === "DefaultGraph") return "";
  if (termType !== "Literal") return termText(termType === "NamedNode" ? iri(value) : blankNode(value));
  return termText(language ? languageLiteral(value, language) : literal(value, datatype.value));
}

/** Undefined where n3 refuses the text. */
function parseWithN3(text) {
  try {
    const quads = new Parser({ format: "N-Quads", blankNodePrefix: "" }).parse(text);
    return quads.map((quad) => [quad.subject, quad.predicate, quad.object, quad.graph].map(fromN3));
  } catch {
    return undefined;
  }
}

/** Writes each character in one of the ways that the grammar allows. */
function spell(text, choices, inString) {
  const spelled = [...text].map((character, at) => {
    const code = character.codePointAt(0);
    const choice = choices[at % choices.length];
    if (choice === 0) return `\\U${code.toString(16).padStart(8, "0")}`;
    if (choice === 1 && code < 0x10000) return `\\u${code.toString(16).toUpperCase().padStart(4, "0")}`;
    if (inString && choice === 2 && character === "'") return "\\'";
    return inString && (choice === 2 || /["\\\n\r]/.test(character))
      ? termText(literal(character)).slice(1, -1)
      : character;
  });
  return spelled.join("");
}

const written = (terms) =>
  fc.tuple(terms, fc.array(fc.nat(9), { minLength: 1 })).map(([term, choices]) => {
    if (term.kind !== "literal")
      return term.kind === "iri" ? `<${spell(term.value, choices, false)}>` : `_:${term.value}`;
    const quoted = `"${spell(term.value, choices, true)}"`;
    if (term.language) return `${quoted}@${choices[0] % 2 ? term.language : term.language.toUpperCase()}`;
    return term.datatype === XSD_STRING && choices[0] % 2
      ? quoted
      : `${quoted}^^<${spell(term.datatype, choices, false)}>`;
  });
const nodes = written(fc.oneof(iris, blankNodes));
const lines = fc
  .tuple(
    nodes,
    written(iris),
    fc.oneof(nodes, written(literals)),
    fc.option(nodes, { nil: "" }),
    fc.constantFrom(" ", "\t", "  "),
  )
  .map(([subject, predicate, object, graph, gap]) => [subject, predicate, object, graph, "."].join(gap));
const endings = fc.constantFrom("\n", "\r\n", "\r", " # <note>\n", "\n\n  # é\n");

describe("against n3", () => {
  test("gives the same terms for any spelling", () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(lines, endings)), (parts) => {
        const text = parts.flat().join("");
        const { quads, faults } = scan(text);
        expect(faults).toEqual([]);
        expect(quads).toEqual(parseWithN3(text));
      }),
      { numRuns: 300 },
    );
  });

  test("agrees on which damaged lines are still valid", () => {
    const edits = fc.tuple(lines, fc.nat(), fc.nat(2), fc.constantFrom("", ...'<>"\\_:.@^#- uU8é'));
    const verdicts = new Set();
    fc.assert(
      fc.property(edits, ([line, place, removed, inserted]) => {
        const characters = [...line];
        characters.splice(place % characters.length, removed, inserted);
        const text = `${characters.join("")}\n`;
        const { quads, faults } = scan(text);
        // The grammar allows an escape of any character in an IRI, and n3 does not.
        fc.pre(!quads.flat().some((term) => /<[^"]*\\[^"]*$/.test(term)));
        // It also allows any label character after a dot, and n3 only those below U+10000.
        fc.pre(!/_:\S*\.😀/.test(text));
        verdicts.add(faults.length);
        expect(faults.length > 0 ? undefined : quads).toEqual(parseWithN3(text));
      }),
      { numRuns: 3000, seed: 1 },
    );
    expect(verdicts).toEqual(new Set([0, 1]));
  });
});

test("accounts for every line of any bytes", () => {
  const noise = fc.uint8Array().map((bytes) => bytes.filter((byte) => byte !== 10 && byte !== 13));
  fc.assert(
    fc.property(lines, fc.nat(), noise, (line, cut, junk) => {
      const broken = Buffer.concat([Buffer.from(`<${line}`).subarray(0, 1 + (cut % line.length)), junk]);
      const { quads, faults, lineNumbers } = scan(Buffer.concat([broken, Buffer.from(`\n${line}`)]), {
        skipInvalid: true,
      });
      expect(faults.map((fault) => fault.line)).toEqual([1]);
      expect(lineNumbers).toEqual([2]);
      expect(quads).toEqual(scan(line).quads);
    }),
  );
});

test("leaves clean input where it is", () => {
  const chunk = Buffer.from(`<a:s> <a:p> "a\\n"@en .\n_:b <a:p> "a"^^<${XSD_STRING}> .\n`.repeat(2000));
  const { bytes, count } = new LineScanner(DEFAULT_READ_LIMITS).scan(chunk);
  expect(bytes.buffer).toBe(chunk.buffer);
  expect(count).toBe(4000);
});

test.each([
  ['"\\uD83D\\uDE00"', '"😀"'],
  ['"a" @EN', '"a"@en'],
  ['"a" ^^ <a:\\u0074>', '"a"^^<a:t>'],
  ["<a:\\u0020[1]%#a#b>", "<a:\\u0020[1]%#a#b>"],
])("reads the object %s", (object, expected) => {
  expect(scan(`<a:s><a:p>${object}.`).quads).toEqual([["<a:s>", "<a:p>", expected, ""]]);
});

test.each([
  ["<a:s> <a:p> <o> .", "<o> is a relative IRI"],
  ["<a:s> <a:p> <a:b c> .", "an IRI cannot hold a space: <a:b "],
  ['<a:s> <a:p> "a .', "no closing quote"],
  ['<a:s> <a:p> "\\uD800" .', "\\uD800 is not a valid escape"],
  ["<a:s> <a:p> <a:o>", "expected a dot, found the end of the line"],
  ["<a:s> <a:p> <a:o> <a:g> .", "needs the format nquads"],
  ["@prefix a: <a:> .", "is Turtle"],
  ["<a:s> <a:p> <<( <a:s> <a:p> <a:o> )>> .", "RDF 1.2"],
  ['<a:s> <a:p> "a"@en--ltr .', "RDF 1.2"],
  [`<a:s> <a:p> "${"a".repeat(21)}" .`, "limit of 20 bytes; raise --max-literal-size"],
])("explains %s", (line, cause) => {
  const { quads, faults } = scan(`# first\r\n\r${line}\n<a:s> <a:p> <a:o> .`, { quads: false, maxLiteralSize: 20 });
  expect(faults).toMatchObject([{ line: 3, cause: expect.stringContaining(cause) }]);
  expect(quads).toEqual([]);
});
