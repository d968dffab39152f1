import { createReadStream, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { termText } from "@tartan/rdf";
import { readQuads } from "@tartan/rdf/read";
import { expect, it } from "vitest";
import { describeWithShared } from "../support/index.ts";
import { expectSameLines } from "./comparison.ts";
import { MEDIA_TYPES, readDataset } from "./documents.ts";
import { JSON_LD_EXEMPTIONS } from "./json-ld-exemptions.ts";

describeWithShared("the W3C suite for JSON-LD", "suites/json-ld", (folder) => {
  const { baseIri, sequence } = JSON.parse(readFileSync(join(folder, "toRdf-manifest.jsonld"), "utf8"));
  const fetchContext = (url) => readFile(join(folder, url.replace(baseIri, "")), "utf8");
  const dataset = (text) => readDataset({ iri: baseIri, mediaType: MEDIA_TYPES.nq, bytes: Buffer.from(text) });

  async function read({ input, option }) {
    const options = { name: input, baseIri: option?.base ?? baseIri + input, fetchContext };
    let text = "";
    for await (const quad of readQuads(createReadStream(join(folder, input)), options)) {
      text += `${Object.values(quad).map(termText).join(" ")} .\n`;
    }
    return text;
  }

  async function check(test) {
    if (test.expectErrorCode) {
      const code = expect.stringMatching(test.expectErrorCode.includes("loading") ? /./ : /invalid-argument/);
      await expect(read(test)).rejects.toMatchObject({ name: "TartanError", code });
    } else if (test.expect) {
      expectSameLines(await dataset(await read(test)), await dataset(readFileSync(join(folder, test.expect))));
    } else {
      await expect(read(test)).resolves.toBeTypeOf("string");
    }
  }

  it("is read in full, and holds every exempt test", () => {
    expect(sequence).toHaveLength(467);
    expect(sequence.map((test) => test["@id"])).toEqual(expect.arrayContaining([...JSON_LD_EXEMPTIONS.keys()]));
  });

  for (const test of sequence) {
    const id = test["@id"];
    if (!JSON_LD_EXEMPTIONS.has(id)) it(`${id} ${test.name}`, () => check(test));
    else it(`${id} is exempt, and gets another answer`, () => expect(check(test)).rejects.toThrow());
  }
});
