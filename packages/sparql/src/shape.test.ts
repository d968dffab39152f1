import { iri, languageLiteral, literal, XSD } from "@tartan/rdf";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseQuery } from "./parse.ts";
import { fillTemplate, placeholderIndex, splitQuery } from "./shape.ts";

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

test.each(FRAMES)("the first template of each shape serves every text of it: %s", (frame) => {
  const templates = new Map();
  const property = fc.property(text(frame), (query) => {
    const { shape, constants, template } = splitQuery(query, options);
    if (!templates.has(shape)) templates.set(shape, outcome(template));
    expect(fillTemplate(templates.get(shape), constants)).toEqual(outcome(() => parseQuery(query, options)));
  });
  fc.assert(property, { numRuns: 500 });
  expect([...templates.values()].some((template) => template.form)).toBe(true);
});

test("constants, prefixes, blanks and comments do not change the shape", () => {
  const first = splitQuery('PREFIX a: <x:> SELECT * { a:s a:p "v"@EN, -1 } LIMIT 5');
  const second = splitQuery("SELECT*{<y:s> <y:q> 2.5,+2} # c\nLIMIT 5");
  expect(first.shape).toBe(second.shape);
  expect(first.constants).toEqual([iri("x:s"), iri("x:p"), languageLiteral("v", "en"), literal("-1", `${XSD}integer`)]);
});

test("a template can be filled in stages", () => {
  const { constants, template } = splitQuery("ASK { <x:s> <x:p> ?o }");
  const [{ subject, predicate }] = fillTemplate(template(), [undefined, constants[1]]).pattern.triples;
  expect([placeholderIndex(subject), placeholderIndex(predicate), predicate]).toEqual([0, undefined, iri("x:p")]);
});
