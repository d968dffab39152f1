import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { startStore, tartan } from "../support/index.ts";
import { temporaryFolder } from "../support/paths.ts";

const FILES = {
  "README.md": "words ".repeat(500_000),
  "a.ttl": "_:x <e:p> 1 .",
  "notes.txt.gz": gzipSync("words ".repeat(500_000)),
  "more/b.nt.gz": gzipSync('_:x <e:p> "2" .'),
};

function folderOf(files) {
  const folder = temporaryFolder();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

let store;
let host;
let archive;

beforeAll(async () => {
  archive = join(temporaryFolder(), "dump.tar.gz");
  execFileSync("tar", ["czf", archive, ...Object.keys(FILES)], {
    cwd: folderOf(FILES),
    env: { ...process.env, COPYFILE_DISABLE: "1" },
  });
  host = createServer((_, response) =>
    response.setHeader("content-type", "application/gzip").end(readFileSync(archive)),
  );
  await once(host.listen(0, "127.0.0.1"), "listening");
  store = await startStore({ allowHost: [`127.0.0.1:${host.address().port}`] });
});
afterAll(async () => {
  await store.stop();
  host.close();
});
beforeEach(() => store.client.update("DROP ALL"));

const holdsBoth = () => store.client.ask('ASK { ?a <e:p> 1 . ?b <e:p> "2" FILTER (?a != ?b) }');
const skippedIn = (name) => [
  { name: `${name}/README.md`, cause: "Tartan reads no .md files" },
  { name: `${name}/notes.txt.gz`, cause: "it is not RDF" },
];

test("the SDK loads an archive and a folder, and names what it skipped", async () => {
  for (const file of [archive, folderOf(FILES)]) {
    await store.client.update("DROP ALL");
    const summary = await store.client.load({ file });
    expect(summary).toEqual({ quads: 2, skipped: 0, skippedMembers: skippedIn(file), skippedMemberCount: 2 });
    expect(await holdsBoth()).toBe(true);
  }
});

test("the command loads a folder with links and hidden files, each file with its own base", async () => {
  const folder = folderOf({ "a/b.ttl": "<> <e:p> 1 .", ".old/b.ttl": "?", "c.csv": "a" });
  symlinkSync(folder, join(folder, "a/loop"));
  symlinkSync(join(folder, "gone"), join(folder, "d.nt"));
  const { status, stderr } = await tartan(["load", folder, "--endpoint", store.grpcEndpoint]);
  expect(status, stderr).toBe(0);
  expect(stderr.match(/(?<=Skipped ).*(?=:)/g).sort()).toEqual(
    [".old", "c.csv", "d.nt"].map((name) => join(folder, name)),
  );
  expect(stderr).toContain("Loaded 1 statement");
  expect(await store.client.ask(`ASK { <${pathToFileURL(join(folder, "a/b.ttl"))}> <e:p> 1 }`)).toBe(true);
});

test("a folder is one transaction, and one with no RDF is refused", async () => {
  await expect(store.client.load({ file: folderOf({ ...FILES, "z.ttl": "?" }) })).rejects.toThrow("z.ttl, line 1");
  await expect(store.client.load({ file: folderOf({ "a.csv": "a" }) })).rejects.toThrow("holds no file of RDF");
  await expect(store.client.load({ file: folderOf({}) })).rejects.toThrow("holds no file");
  expect(await store.client.ask("ASK { ?s ?p ?o }")).toBe(false);
});

test("the command does not load a store into itself", async () => {
  const outcome = await tartan(["load", ".", "--data", "store"], { cwd: folderOf({ "a.ttl": "" }) });
  expect(outcome).toMatchObject({ status: 1, stderr: expect.stringContaining("lies within") });
});

test.each([
  ["PUT", "?default", "application/gzip"],
  ["POST", "", "application/x-tar"],
])("%s /store%s takes an archive as %s", async (method, query, type) => {
  const response = await fetch(`${store.url}/store${query}`, {
    method,
    headers: { "content-type": type },
    body: readFileSync(archive),
  });
  expect(await response.json()).toMatchObject({ quads: 2, skippedMembers: skippedIn("the request") });
  expect(await holdsBoth()).toBe(true);
});

test("LOAD takes an archive", async () => {
  await store.client.update(`LOAD <http://127.0.0.1:${host.address().port}/dump.tar.gz>`);
  expect(await holdsBoth()).toBe(true);
});
