// The folder of each released format holds a store and a backup as that release wrote them. They never change.
// The store has two columns under class placement. It took folded.ru, a fold, and then unfolded.ru.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { CHECKOUT, startStore, tartan, temporaryFolder } from "../support/index.ts";

const QUESTION = `PREFIX : <http://example.org/>
  SELECT (SUM(?value) AS ?sum) { ?n a :Odd ; :value ?value ; :half/:name ?name FILTER (?name IN ("a dozen", "number 6", "number 499")) }`;

async function run(command, data, ...operands) {
  const { status, stdout, stderr } = await tartan([command, "--data", data, ...operands]);
  expect(status, stderr).toBe(0);
  return stdout;
}

/** The data has one blank node. */
const quadsOf = async (data) => (await run("export", data)).replace(/_:\S+/, "_:").trimEnd().split("\n").sort();

describe.each([1])("format %i", (format) => {
  const fixture = (name) => join(CHECKOUT, "test/formats", String(format), name);
  let expected;

  beforeAll(async () => {
    const data = temporaryFolder();
    const store = await startStore({ data });
    for (const name of ["folded.ru", "unfolded.ru"]) await store.client.update(readFileSync(fixture(name), "utf8"));
    await store.stop();
    expected = await quadsOf(data);
    expect(expected).toHaveLength(4016);
  });

  async function expectWhole(data) {
    expect(await quadsOf(data)).toEqual(expected);
    expect(await run("query", data, QUESTION)).toBe(`?sum\n${25 + 999}\n`);
  }

  test("its store opens whole, and takes writes", async () => {
    const data = temporaryFolder();
    execFileSync("tar", ["--extract", "--gzip", "--file", fixture("store.tar.gz"), "--directory", data]);
    await expectWhole(data);

    const store = await startStore({ data });
    onTestFinished(() => store.stop());
    await store.client.update('PREFIX : <http://example.org/> INSERT DATA { :n12 :half :new . :new :name "new" }');
    expect(await store.client.ask('PREFIX : <http://example.org/> ASK { :n24 :half/:half/:name "new" }')).toBe(true);
  });

  test("its backup restores whole", async () => {
    const data = temporaryFolder();
    await run("restore", data, fixture("backup.nq.gz"));
    await expectWhole(data);
  });
});
