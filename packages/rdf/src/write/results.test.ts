import fc from "fast-check";
import { expect, test } from "vitest";
import { XSD, XSD_STRING } from "../term.ts";
import { cellText, terms } from "../test-support.ts";
import { createResultWriter, writeBoolean } from "./results.ts";

function write(format, variables, ...pieces) {
  const writer = createResultWriter(format, variables);
  return Buffer.concat([
    writer.begin(),
    ...pieces.map((lines) => writer.write(Buffer.from(lines))),
    writer.end(),
  ]).toString();
}

function binding({ kind, value, language, datatype }) {
  if (kind !== "literal") return { type: kind === "iri" ? "uri" : "bnode", value };
  if (language) return { type: "literal", value, "xml:lang": language };
  return datatype === XSD_STRING ? { type: "literal", value } : { type: "literal", value, datatype };
}

const LINES = ['<e:a,b&>\t\t"<\\"\\\\\\r\\n"@en\n', '\t_:b\t\n-1.5\ttrue\t"é"^^<e:t>\n'];

test("JSON carries any solutions", () => {
  const cells = fc.option(terms, { nil: undefined });
  fc.assert(
    fc.property(fc.array(fc.tuple(cells, cells)), (solutions) => {
      const lines = solutions.map((solution) => `${solution.map(cellText).join("\t")}\n`);
      expect(JSON.parse(write("json", ["a", "é"], lines.slice(0, 1).join(""), lines.slice(1).join("")))).toEqual({
        head: { vars: ["a", "é"] },
        results: { bindings: solutions.map(([a, é]) => ({ a: a && binding(a), é: é && binding(é) })) },
      });
    }),
  );
});

test("JSON keeps solutions that have no variables", () => {
  expect(JSON.parse(write("json", [], "\n\n")).results.bindings).toEqual([{}, {}]);
});

test("XML", () => {
  expect(
    write("xml", ["a", "b", "c"], ...LINES)
      .split("\n")
      .slice(2),
  ).toEqual([
    '<head><variable name="a"/><variable name="b"/><variable name="c"/></head>',
    "<results>",
    '<result><binding name="a"><uri>e:a,b&amp;</uri></binding>' +
      '<binding name="c"><literal xml:lang="en">&lt;&quot;\\&#13;&#10;</literal></binding></result>',
    '<result><binding name="b"><bnode>b</bnode></binding></result>',
    `<result><binding name="a"><literal datatype="${XSD}decimal">-1.5</literal></binding>` +
      `<binding name="b"><literal datatype="${XSD}boolean">true</literal></binding>` +
      '<binding name="c"><literal datatype="e:t">é</literal></binding></result>',
    "</results>",
    "</sparql>",
    "",
  ]);
});

test.each([
  ['"\\u0000"', "U+0000"],
  ['"\\f"', "U+000C"],
  ['"\uffff"', "U+FFFF"],
])("XML refuses %j", (cell, name) => {
  expect(() => write("xml", ["a"], `${cell}\n`)).toThrow(`${name}, which XML cannot carry`);
});

test("CSV", () => {
  expect(write("csv", ["a", "b", "c"], ...LINES)).toBe('a,b,c\r\n"e:a,b&",,"<""\\\r\n"\r\n,_:b,\r\n-1.5,true,é\r\n');
});

test("TSV", () => {
  expect(write("tsv", ["a", "b", "c"], ...LINES)).toBe(`?a\t?b\t?c\n${LINES.join("")}`);
});

test("booleans", () => {
  expect(JSON.parse(writeBoolean("json", false).toString())).toEqual({ head: {}, boolean: false });
  expect(writeBoolean("xml", true).toString()).toContain("<head/>\n<boolean>true</boolean>");
  expect(writeBoolean("tsv", true).toString()).toBe("true\n");
});
