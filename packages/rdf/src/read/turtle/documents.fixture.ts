import fc from "fast-check";

const among = (...texts: string[]): fc.Arbitrary<string> => fc.constantFrom(...texts);
const gap = among(" ", " ", " ", "\n", "\t", "\r\n", "\r", ' # it\'s <a """ . {\n', " \n\n ");
const spaced = (...parts: (string | fc.Arbitrary<string>)[]): fc.Arbitrary<string> =>
  fc
    .tuple(...parts.flatMap((part) => [typeof part === "string" ? fc.constant(part) : part, gap]))
    .map((all) => all.slice(0, -1).join(""));
const joined = (part: fc.Arbitrary<string>, mark: string): fc.Arbitrary<string> =>
  fc.array(spaced(part, ""), { minLength: 1, maxLength: 3 }).map((all) => all.join(mark));

const iri = among(
  ...["<http://e.org/a.b#c'd>", "<rel>", "<../up>", "<>", "<e:\\u00e9>", "<e:é,;>", ":", ":a", ":a.b", ":1", ":a:b"],
  ...["ex:é.x", "ex:a\\.", "ex:\\#\\'\\,", "ex:%20", "prefix:x", "base:y", "a:a", "true:z", "p.q:r"],
);
const label = among("_:a", "_:g0_", "_:b.c", "_:1", "_:é");
const string = among(
  ...['""', "''", '"a . b"', "'it\"s'", '"it\'s # <x"', '"\\"\\\\\\n\\u00e9\\t"', '"é😀"', '""""""', "'''a''b\"'''"],
  ...['"""a\n:b :c :d .\n@prefix : <no:> .\r\n"x"" {"""', "'''\n'''", '"""\\""""'],
);
const literal = fc.oneof(
  string,
  fc.tuple(string, among("@en", "@EN-gb", "^^<http://www.w3.org/2001/XMLSchema#string>")).map((both) => both.join("")),
  fc.tuple(string, iri).map((both) => both.join("^^")),
  among("1", "-0.5", "+.5", "1e3", "1.E-3", ".1e+1", "007", "true", "false"),
);
const { triples } = fc.letrec<Record<"object" | "nested" | "list" | "pairs" | "triples", string>>((tie) => ({
  object: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(iri, label, literal, literal, among("[]", "()", "[ ]")),
    tie("nested"),
    tie("list"),
  ),
  nested: spaced("[", tie("pairs"), "]"),
  list: spaced("(", joined(tie("object"), ""), ")"),
  pairs: spaced(joined(spaced(fc.oneof(iri, among("a")), joined(tie("object"), ",")), ";"), among("", "", ";", ";;")),
  triples: fc.oneof(
    spaced(fc.oneof(iri, iri, label, among("[]", "()"), tie("nested"), tie("list")), tie("pairs")),
    tie("nested"),
  ),
}));
const statement = spaced(triples, among(".", ".\n", ". # done\n"));
const directive = fc.oneof(
  spaced("@prefix", among(":", "ex:"), among("<one:>", "<two/>"), "."),
  spaced(among("PREFIX", "prefix"), among(":", "ex:"), among("<three:>", "<#>")),
  spaced("@base", among("<http://other.org/x/y>", "<sub/>"), "."),
  spaced("Base", "<//host/z/>"),
);
const graph = spaced(
  fc.oneof(among(""), spaced(among("", "GRAPH", "graph"), fc.oneof(iri, label, among("[]")))),
  "{",
  fc.oneof(among(""), joined(statement, "")),
  fc.oneof(among(""), triples),
  "}",
);
const PROLOGUE = ["", "ex", "prefix", "base", "a", "true", "p.q"]
  .map((name) => `@prefix ${name}: <e:${name}/> .\n`)
  .join("");

/** Valid documents that are awkward to read and to cut. They need a base. */
export function documents(format: "turtle" | "trig"): fc.Arbitrary<string> {
  const block = fc.oneof(statement, statement, directive, format === "trig" ? graph : statement);
  return fc.array(spaced(block, ""), { maxLength: 8 }).map((blocks) => PROLOGUE + blocks.join(""));
}
