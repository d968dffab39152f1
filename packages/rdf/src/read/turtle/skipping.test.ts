import { expect, test } from "vitest";
import { statements } from "../../test-support.ts";

async function read(text, options = {}, step = undefined) {
  const skipped = [];
  const onSkippedLine = (_, { line, cause }) => skipped.push(`${line}: ${cause}`);
  const found = await statements(text, { name: "a.ttl", skipInvalid: true, onSkippedLine, ...options }, step);
  return { found, skipped };
}

const GOOD = ['<e:a> <e:p> "one"', '<e:a> <http://h/p> "two"'];

test.each([
  [":a :p <e:b c> .", "holds a space"],
  [':a :p "open .', "is not closed"],
  [':a :p "a comma,', "is not closed"],
  [':a :p "say ""this""" .', ""],
  [':a :p "\\x" .', "escape"],
  [":a x:p 1 .", "Undefined prefix"],
  [':a :p "kept?", <e:b c> .', "holds a space"],
  [':a :p "no dot"', "does not end on its line"],
  [":a :p", "does not end on its line"],
  [":a :p 1 . junk", "junk"],
  [':a :p "caf\xe9" .', "byte 0xE9 is not UTF-8"],
  [":a :p <<( :a :p 1 )>> .", "RDF 1.2"],
])("skips %s, and keeps the prefixes and the base", async (bad, cause) => {
  for (const [ending, size] of ["\n", "\r\n", "\r"].flatMap((each) => [70, 1000].map((bytes) => [each, bytes]))) {
    const lines = ["@prefix : <e:> .", "BASE <http://h/>", ':a :p "one" .', bad, "# note", ':a <p> "two" .', bad];
    const { found, skipped } = await read(
      Buffer.from(lines.join(ending), "latin1"),
      { newChunk: () => Buffer.alloc(size) },
      7,
    );
    expect(found).toEqual(GOOD);
    expect(skipped).toEqual([expect.stringMatching(`^4: .*${cause}`), expect.stringMatching(/^7: /)]);
  }
});

test("skips faulty lines in a row, and keeps blank nodes across them", async () => {
  const { found, skipped } = await read("_:a <e:p> [] .\n<e:a>\n<e:b>\n?\n_:a <e:p> [] .\n");
  expect(found).toEqual(["_:na <e:p> _:g0_", "_:na <e:p> _:g0_1"]);
  expect(skipped.map((report) => report[0])).toEqual(["2", "3", "4"]);
});

test("reads a valid file as it would without", async () => {
  const text = `PREFIX : <e:>\n:a\n:p\n1\n; :q """x\n:a :b :c .\n""", [\n:p (1\n2) ] .\n:g {\n:a :p 3 .\n}\n:a :p 4 .`;
  const found = await statements(text, { name: "a.trig" });
  expect(found).toHaveLength(10);
  expect(await read(text, { name: "a.trig" })).toEqual({ found, skipped: [] });
});

test.each([
  ["a.ttl", "<e:a> <e:p> 1 ;\n  <e:q> <e:b c> .\n"],
  ["a.ttl", "<e:a> <e:p> <e:b c> ;\n  <e:q> 1 .\n"],
  ["a.ttl", '<e:a> <e:b c> """\n<e:x> <e:y> <e:z> .\n""" .\n'],
  ["a.ttl", "@base <e:b c> .\n"],
  ["a.ttl", "@prefix : <e:>\n:a :p 1 .\n"],
  ["a.trig", "<e:g h> { <e:a> <e:p> 1 .\n<e:a> <e:p> 2 .\n}\n"],
  ["a.rdf", "<?xml version='1.0'?><a:b/>"],
  ["a.jsonld", '{"@id": 1}'],
])("says that it cannot skip a fault in %s that leaves other lines in doubt: %j", async (name, text) => {
  await expect(read(text, { name })).rejects.toThrow("--skip-invalid cannot skip this");
});
