import { iri, languageLiteral, literal, termText, XSD } from "@tartan/rdf";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseQuery } from "./parse.ts";
import { splitQuery } from "./shape.ts";

/** `%` marks the place of a constant that is usually an IRI, and `~` that of a literal. Many combinations are syntax errors. */
const FRAMES = [
  "SELECT * { % % % ; % (% %) , [ % % ] }",
  "SELECT ?s FROM % FROM NAMED % { GRAPH % { ?s %/%*|!% ?o } } LIMIT 5",
  "SELECT * {} LIMIT ~ OFFSET ~",
  "SELECT (GROUP_CONCAT(% ; SEPARATOR = ~) AS ?g) (SUM(%) AS ?a) (SUM(%) AS ?b) {} GROUP BY (%)",
  "SELECT (?a ~ AS ?b) { FILTER(%(%) = % || ?a IN (%, %)) FILTER %() } ORDER BY %(?a)",
  "ASK { ?s ?p % FILTER NOT EXISTS { ?s % % } BIND(-% AS ?n) } VALUES (?s ?p) { (% %) }",
  "CONSTRUCT { % % % } { SERVICE % { ?s % % } }",
  "CONSTRUCT WHERE { ?s % % }",
  "DESCRIBE % %",
];
const PROLOGUES = [
  "PREFIX : <x:>",
  "PREFIX : <y:> # other\n",
  "BASE <http://other/> PREFIX : <z/>",
  "BASE <a/> PREFIX : <>",
];
const literals = fc.constantFrom(...`1 2 3 -1 +1 1.50 1E0 TRUE "a" '#}\\'' """a"b""" "a"@en "1"^^:t ?v`.split(" "));
const iris = fc.constantFrom(":a", ":b", ":", "<x:a>", "<../r>", ":a\\.b");
const part = (piece) =>
  ({ "%": fc.oneof({ weight: 4, arbitrary: iris }, literals), "~": literals })[piece] ?? fc.constant(piece);
const text = (frame) =>
  fc.tuple(fc.constantFrom(...PROLOGUES), ...frame.split(/([%~])/).map(part)).map((parts) => parts.join(" "));
const options = { baseIri: "http://base/b/c" };

function outcome(parse) {
  try {
    return parse();
  } catch (error) {
    return error.code ?? error;
  }
}

/** The tree, with the other's term wherever the two hold a pair of corresponding constants. */
function exchanged(tree, other, pairs) {
  if (typeof tree !== "object" || tree === null || typeof other !== "object" || other === null) return tree;
  if (tree.kind && tree.kind !== "variable" && other.kind) {
    return pairs.includes(`${termText(tree)} ${termText(other)}`) ? other : tree;
  }
  const entries = Object.entries(tree).map(([key, value]) => [key, exchanged(value, other[key], pairs)]);
  return Array.isArray(tree) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

test.each(FRAMES)("texts of one shape differ only in their constants: %s", (frame) => {
  const firsts = new Map();
  const property = fc.property(text(frame), (query) => {
    const { shape, constants } = splitQuery(query, options);
    const parsed = outcome(() => parseQuery(query, options));
    if (!firsts.has(shape)) firsts.set(shape, { parsed, constants });
    const first = firsts.get(shape);
    const pairs = constants.map((term, index) => `${termText(first.constants[index])} ${termText(term)}`);
    expect(exchanged(first.parsed, parsed, pairs)).toEqual(parsed);
  });
  fc.assert(property, { numRuns: 500 });
  expect([...firsts.values()].some(({ parsed }) => parsed.form)).toBe(true);
});

test("constants, prefixes, blanks and comments do not change the shape", () => {
  const first = splitQuery('PREFIX a: <x:> SELECT * { a:s a:p "v"@EN, -1 } LIMIT 5');
  const second = splitQuery("SELECT*{<y:s> <y:q> 2.5,-2} # c\nLIMIT 5");
  expect(first.shape).toBe(second.shape);
  expect(first.constants).toEqual([iri("x:s"), iri("x:p"), languageLiteral("v", "en"), literal("-1", `${XSD}integer`)]);
});

test("an IRI that cannot be lifted in one place is lifted in none", () => {
  expect(splitQuery("ASK FROM <x:g> { <x:g> <x:p> (<x:a> ()), <x:a>, <x:b> }").constants).toEqual([iri("x:b")]);
});
