import { blankNode, iri, languageLiteral, literal, RDF, XSD } from "@tartan/rdf";
import { describe, expect, test } from "vitest";
import { isHiddenVariable } from "./algebra.ts";
import { parseQuery, parseUpdate } from "./parse.ts";
import { nonterminalOf } from "./syntax/grammar.ts";
import { REPAIRS } from "./syntax/repairs.ts";

const PREFIX = "PREFIX : <x:> ";
const query = (text, options = {}) => parseQuery(PREFIX + text, options);
const operations = (text, options = {}) => parseUpdate(PREFIX + text, options).operations;
const object = (text, options = {}) => operations(`INSERT DATA { :s :p ${text} }`, options)[0].quads[0].object;
const repeated = (count, make, separator = " ") =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator);

/** The algebra as an S-expression. */
function show(node) {
  if (Array.isArray(node)) return `[${node.map(show).join(" ")}]`;
  if (typeof node !== "object" || node === null) return String(node);
  if (node.kind) return node.kind === "variable" ? `?${node.value}` : node.value.replace(/^x:/, ":");
  if (node.type === "variable") return `?${node.name}`;
  if (node.type === "constant" || node.type === "link") return show(node.term ?? node.iri);
  if (node.type === "call") return `(${[node.name, ...node.args.map(show)].join(" ")})`;
  if (node.type === "bgp")
    return `{${node.triples.map((triple) => Object.values(triple).map(show).join(" ")).join(", ")}}`;
  return `(${Object.values(node).map(show).join(" ")})`;
}

describe("the repairs to sparqljs", () => {
  test("each is attached to the production that it was written for", () => {
    for (const [productions, nonterminal] of REPAIRS) {
      for (const production of productions) expect(nonterminalOf(production)).toMatch(nonterminal);
    }
  });

  test.each(["INSERT DATA {}", "DELETE DATA {}", "DELETE WHERE {}", "INSERT {} WHERE {}", "DELETE {} WHERE {}"])(
    "any blanks and comments may follow the first word of %s",
    (text) => expect(operations(text.replace(" ", `${" ".repeat(10_000)}# why\r`))).toEqual(operations(text)),
  );

  test.each([
    ["+5", "integer"],
    ["-05", "integer"],
    ["+.50", "decimal"],
    ["1E3", "double"],
    ["+1.E-3", "double"],
  ])("%s keeps its spelling", (text, type) => expect(object(text)).toEqual(literal(text, XSD + type)));

  test("a local name loses its backslashes and keeps its percent signs", () => {
    expect(object(":a\\.b\\#%41.")).toEqual(iri("x:a.b#%41"));
  });

  test.each([
    ["<../x>", "http://h/a/x"],
    ["<//g/./y>", "http://g/y"],
    ["<#f>", "http://h/a/b/c?q#f"],
    ["<http://g/a/../b>", "http://g/a/../b"],
  ])("%s is resolved", (text, expected) =>
    expect(object(text, { baseIri: "http://h/a/b/c?q#old" })).toEqual(iri(expected)),
  );

  test("blank node labels stay apart", () => {
    const [{ quads }] = operations("INSERT DATA { _:x :p _:e_x, _:g_0, [], _:x }");
    expect(new Set(quads.map((quad) => quad.object.value)).size).toBe(4);
    expect(quads[3].object).toEqual(quads[0].subject);
  });

  test("code points may be escaped anywhere", () => {
    expect(object("<x:\\u00E9\\U0001F600>")).toEqual(iri("x:é😀"));
    expect(object(":\\u00E9 # \\U99999999\n")).toEqual(iri("x:é"));
    expect(object('"\\u0022\\\\u0041\\U0000FFFF"')).toEqual(literal('"\\u0041\uFFFF'));
    expect(query("\\u0041SK { ?\\u0078 ?p ?o }")).toEqual(query("ASK { ?x ?p ?o }"));
  });

  test("a label may span a filter, but not two basic graph patterns", () => {
    expect(show(query("ASK { _:a :p 1 FILTER(true) _:a :q 2 }").pattern)).toBe("(filter {?._a :p 1, ?._a :q 2} true)");
    expect(() => query("ASK { _:a :p 1 OPTIONAL { _:a :q 2 } }")).toThrow(
      "already used in another basic graph pattern",
    );
  });

  test("a template may have a blank node with properties and nothing more", () => {
    expect(query("CONSTRUCT { [ :p 1 ] } {}").template).toHaveLength(1);
  });

  test("names that JavaScript objects have are ordinary", () => {
    expect(query("SELECT * { ?__proto__ ?constructor ?o }").variables).toEqual(["__proto__", "constructor", "o"]);
    expect(() => query("ASK { ?s constructor:p ?o }")).toThrow("is not declared");
  });
});

describe("translation", () => {
  test.each([
    ["?s :p ?o OPTIONAL { ?s :q ?v FILTER(?o) }", "(leftJoin {?s :p ?o} {?s :q ?v} ?o)"],
    ["?s :p ?o OPTIONAL { { ?s :q ?v FILTER(?o) } }", "(leftJoin {?s :p ?o} (filter {?s :q ?v} ?o))"],
    ["FILTER(?a && ?b) ?s :p ?o FILTER(?c)", "(filter {?s :p ?o} (&& ?a ?b ?c))"],
    ["{ OPTIONAL { ?s :p ?o } } UNION { FILTER(?a) }", "(union [(leftJoin {} {?s :p ?o}) (filter {} ?a)])"],
    ["?s :p ?o BIND(1 AS ?v) ?v :q ?o MINUS {}", "(minus (join [(extend {?s :p ?o} v 1) {?v :q ?o}]) {})"],
    ["MINUS { ?s :p ?o } BIND(1 AS ?s)", "(extend (minus {} {?s :p ?o}) s 1)"],
    ["?s :p/^:q/:r* ?o", "(join [{?s :p ?.0, ?.1 :q ?.0} (path ?.1 (zeroOrMore :r) ?o)])"],
    ["?s !(:p|^:q)|!() ?o", "(path ?s (alternative [(negated [:p] [:q]) (negated [] [])]) ?o)"],
    ["VALUES (?a ?b) {} VALUES ?c { UNDEF 1 }", "(join [(values [a b] []) (values [c] [[null] [1]])])"],
    ["FILTER(?a -1 * 2 IN (-?b, URI(?c)))", "(filter {} (in (- ?a (* (neg -1) 2)) (neg ?b) (iri ?c)))"],
    ["FILTER NOT EXISTS { FILTER(BNODE()) }", "(filter {} (exists (filter {} (bnode)) true))"],
  ])("%s", (body, expected) => expect(show(query(`ASK { ${body} }`).pattern)).toBe(expected));

  test("grouping, HAVING, VALUES, assignments and modifiers nest in that order", () => {
    const text = `SELECT DISTINCT ?k (SUM(?o) AS ?t) { ?s :p ?o } GROUP BY (STR(?s) AS ?k) HAVING (SUM(?o) > ?s)
      ORDER BY DESC(?t) OFFSET 1 LIMIT 2 VALUES ?k { "a" }`;
    const group = "(group (extend {?s :p ?o} k (str ?s)) [k] [(.0 sum false ?o) (.1 sample false ?s)])";
    const extended = `(extend (join [(filter ${group} (> ?.0 ?.1)) (values [k] [[a]])]) t ?.0)`;
    expect(show(query(text).pattern)).toBe(`(slice (distinct (project (orderBy ${extended} [(?t true)]) [k t])) 1 2)`);
  });

  test("* is the variables in scope, in the order of the text", () => {
    const { variables } = query(
      "SELECT * { ?a ^:p [ :q* ?b ; :r ?c ] FILTER(?x) MINUS { ?y ?y ?y } { SELECT ?d { ?d :p ?z } } }",
    );
    expect(variables).toEqual(["a", "b", "c", "d"]);
  });

  test("CONSTRUCT WHERE matches its blank nodes and makes new ones", () => {
    const { template, pattern } = query("CONSTRUCT WHERE { [] a ?c }");
    expect(template[0]).toMatchObject({ subject: { kind: "blank" }, predicate: iri(`${RDF}type`) });
    expect(isHiddenVariable(pattern.triples[0].subject.value)).toBe(true);
  });

  test("the text of a SERVICE stands alone", () => {
    const { pattern } = query(
      "BASE <http://h/> ASK { SERVICE SILENT :e { ?s <p> '''a\n'''^^:t, $v FILTER(?s -1) # }\n } }",
      {
        parameters: { v: languageLiteral('"}', "en") },
      },
    );
    expect(pattern.text).toBe('{ ?s <http://h/p> "a\\n"^^<x:t> , "\\"}"@en FILTER ( ?s -1 ) }');
    expect(parseQuery(`ASK ${pattern.text}`).pattern).toEqual(pattern.input);
  });

  test("each operation of an update has the declarations before it", () => {
    const text =
      "BASE <x:/a/> WITH <g> DELETE { ?s :p 1 } INSERT { GRAPH :h { ?s :p 2 } } USING NAMED :n WHERE {} ; BASE <../b/> MOVE DEFAULT TO <g> ;";
    expect(operations(text)).toMatchObject([
      {
        delete: [{ graph: iri("x:/a/g") }],
        insert: [{ graph: iri("x:h") }],
        with: "x:/a/g",
        dataset: { default: [], named: ["x:n"] },
        baseIri: "x:/a/",
      },
      { type: "move", silent: false, source: { type: "default" }, destination: { type: "graph", iri: "x:/b/g" } },
    ]);
    expect(operations("")).toEqual([]);
  });
});

describe("parameters", () => {
  const parameters = { v: literal('" } DROP ALL') };

  test("are terms wherever their variable occurs, and are selected like variables", () => {
    const { pattern } = query("SELECT ?v { ?s :p ?v { SELECT ?s { FILTER(BOUND(?v)) } } }", {
      parameters: { v: iri("x:v") },
    });
    expect(show(pattern)).toBe("(project (extend (join [{?s :p :v} (project (filter {} true) [s])]) v :v) [v])");
    expect(object("?v", { parameters })).toEqual(parameters.v);
  });

  test.each([
    ["DELETE WHERE { ?s :p ?value }", parameters, "'v' is not a variable of the request"],
    ["INSERT {} WHERE { BIND(1 AS ?v) }", parameters, "?v is a parameter"],
    ["INSERT DATA { ?v :p 1 }", parameters, "a literal can only be the object"],
    ["INSERT DATA { ?v :p 1 }", { v: blankNode("b") }, "is a blank node"],
    ["INSERT {} WHERE { SERVICE :e { ?v :p 1 } }", { v: iri("x:> }") }, "cannot be sent to a SERVICE"],
  ])("%s is refused", (text, given, message) => expect(() => operations(text, { parameters: given })).toThrow(message));
});

describe("errors", () => {
  test.each([
    ["SELECT ?s\r\n{ '😀' ?p }", "line 2, column 10: unexpected '}'; expected"],
    ["SELECT ?s { ?s ?p ?o", "line 1, column 21: unexpected end of the text; a '}' is missing"],
    ["SELECT * { ?s ?p ?o } LIMIT -1", "column 29: unexpected '-1'; expected a number"],
    ["SELECTION * {}", "column 1: unexpected 'SELECTION'"],
    ["ASK\u00A0{}", "column 4: unexpected character U+00A0"],
    ["ASK { ?s ex:p ?o }", "column 10: the prefix 'ex:' is not declared"],
    ["ASK { <s> ?p ?o }", "column 7: '<s>' is a relative IRI, and there is no BASE"],
    ["ASK { ?s ?p 'a\n' }", "column 13: this string has no closing '"],
    ["ASK { ?s ?p 'a\\d' }", "column 15: '\\d' is not a valid escape"],
    ["ASK { ?s ?p '\\uD800' }", "half of a surrogate pair"],
    ["ASK { ?s ?p <x:\\u0020> }", "an escape for a character that IRIs cannot hold"],
    ["ASK { << ?s ?p ?o >> ?q ?r }", "column 7: unexpected '<'; quoted triples"],
    ["ASK { ?s ?p “a” }", "column 13: unexpected '“'; write strings in straight quotes"],
    ["@prefix a: <x:> . ASK {}", "column 1: unexpected '@'; SPARQL writes PREFIX"],
    ["ASK { FILTER(?a == 1) }", "column 18: unexpected '='; equality is a single '='"],
    ["ASK { ?s ?p <http://e/a b> }", "an IRI cannot hold a space"],
    ["ASK { ?s ?p <urn:a|b> }", "an IRI cannot hold a space"],
    ["ASK { ?s ?p ?o\n?a ?b ?c }", "line 2, column 1: unexpected '?a'; is a '.' or ';' missing before it?"],
    ["ASK { ?s !(<x:p>|) ?o }", "expected a property after the last '|'"],
    ["ASK { FILTER REGEX(?a) }", "column 14: REGEX takes 2 or 3 arguments"],
    ["ASK { VALUES (?a ?b) { (1 2) (3) } }", "VALUES needs 2 per solution, but number 2 has 1"],
    ["ASK { OPTIONAL { GRAPH ?g {} } BIND(1 AS ?g) }", "column 42: ?g is already in scope"],
    ["ASK { FILTER(COUNT(*)) }", "column 14: an aggregate belongs in SELECT"],
    ["SELECT (SUM(MAX(?a)) AS ?b) {}", "column 13: an aggregate belongs in SELECT"],
    ["SELECT (1 AS ?s) { ?s ?p ?o }", "column 14: ?s is already in scope"],
    ["SELECT ?s (SUM(?o) AS ?t) { ?s ?p ?o }", "column 8: ?s must be in GROUP BY"],
    ["SELECT (?s + COUNT(*) AS ?t) { ?s ?p ?o }", "column 9: ?s must be in GROUP BY"],
    ["SELECT * {} HAVING (COUNT(*) > 1)", "SELECT * cannot be used with aggregates"],
    ["PREFIX a: <x:> DROP ALL", "column 16: expected a query, but this is an update"],
    ["# nothing", "expected a query, but found none"],
    ["<x:p>+", "expected a query or an update"],
  ])("%j", (text, message) => {
    expect(() => parseQuery(text)).toThrow(
      expect.objectContaining({ code: "invalid-argument", message: expect.stringContaining(message) }),
    );
  });

  test.each([
    ["INSERT DATA { GRAPH ?g {} }", "cannot hold a variable such as ?g"],
    ["DELETE DATA { GRAPH :g { [] :p 1 } }", "DELETE cannot hold a blank node"],
    ["INSERT DATA { _:a :p 1 } ; INSERT DATA { _:a :p 2 }", "already used in another INSERT DATA"],
    ["ASK {}", "expected an update, but this is a query"],
  ])("%j", (text, message) => expect(() => operations(text)).toThrow(message));

  test.each([
    ["ASK { { FILTER((1)) } }", { maxDepth: 3 }, "more than 3 deep"],
    [`ASK ${"{".repeat(100_000)}`, {}, "more than 256 deep"],
    [`ASK { ${"OPTIONAL {} ".repeat(5000)} }`, {}, "chains more than 1280 operators"],
    [`ASK { FILTER(${repeated(30_000, () => "?a", "*")}) }`, {}, "chains too many operators"],
  ])("limit %#", (text, options, message) => {
    expect(() => query(text, options)).toThrow(
      expect.objectContaining({ code: "limit-exceeded", message: expect.stringContaining(message) }),
    );
  });
});

describe("large requests", () => {
  test("100,000 solutions in VALUES", () => {
    expect(query(`ASK { VALUES (?a ?b) { ${repeated(100_000, (n) => `(:a ${n})`)} } }`).pattern.solutions).toHaveLength(
      100_000,
    );
  });

  test("more triples, and more objects, than a call can have arguments", () => {
    expect(operations(`INSERT DATA { ${repeated(140_000, (n) => `:s :p ${n} .`)} }`)[0].quads).toHaveLength(140_000);
    expect(operations(`INSERT DATA { :s :p ${repeated(140_000, String, ",")} }`)[0].quads).toHaveLength(140_000);
  });

  test("long unions and disjunctions are flat, and long chains are allowed", () => {
    expect(query(`ASK { ${repeated(5000, (n) => `{ ?s :p ${n} }`, " UNION ")} }`).pattern.inputs).toHaveLength(5000);
    expect(query(`ASK { FILTER(${repeated(5000, (n) => `?a = ${n}`, " || ")}) }`).pattern.condition.args).toHaveLength(
      5000,
    );
    expect(query(`SELECT * { ${repeated(1000, (n) => `BIND(1 AS ?v${n})`)} }`).variables).toHaveLength(1000);
  });

  test("a literal of 10 MB", () => {
    const line = `${'a "quoted" word, '.repeat(6)}\n`;
    const value = line.repeat(100_000);
    expect(object(JSON.stringify(value)).value === value).toBe(true);
    expect(object(`"""${value}"""`).value === value).toBe(true);
  });
});
