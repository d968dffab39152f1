import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { startProgram, startStore, startTartan, TARTAN, tartan, temporaryFolder } from "../support/index.ts";
import { COUNT, EXAMPLE, EXAMPLE_QUADS, EXAMPLE_QUERY, MOONS_OF_GIANTS, PREFIX } from "./example.ts";

const ENDLESS = "SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o }";
const failure = (message) => ({ status: 1, stdout: "", stderr: expect.stringMatching(message) });

describe("against a server", () => {
  const cwd = temporaryFolder();
  let store;
  let env;
  const run = (operands, options) => tartan(operands, { env, cwd, ...options });

  /** Runs the command on a pseudo-terminal, and gives what it showed. */
  async function onTerminal(...operands) {
    const line = [process.execPath, TARTAN, ...operands].map((word) => `'${word}'`).join(" ");
    return (await startProgram("script", ["-qec", line, "/dev/null"], { env, cwd }).outcome).stdout.replaceAll(
      "\r\n",
      "\n",
    );
  }

  beforeAll(async () => {
    store = await startStore({ columns: 2, authTokens: ["admin:the-token-of-the-tests"] });
    env = { TARTAN_ENDPOINT: store.grpcEndpoint, TARTAN_TOKEN: "the-token-of-the-tests" };
    expect(await run(["load", EXAMPLE])).toEqual({
      status: 0,
      stdout: "",
      stderr: expect.stringMatching(new RegExp(`^Loaded ${EXAMPLE_QUADS} statements in [^\r]*$`)),
    });
  });

  afterAll(() => store.stop());

  test("a pipe gets plain TSV, or the format asked for, and nothing else", async () => {
    expect(await run(["query", MOONS_OF_GIANTS])).toEqual({ status: 0, stdout: "?n\n10\n", stderr: "" });
    const { stdout } = await run(["query", "--format", "json"], { input: "ASK {}" });
    expect(JSON.parse(stdout).boolean).toBe(true);
    expect((await run(["query", `${PREFIX} CONSTRUCT WHERE { :Moon :orbits ?o }`])).stdout).toContain("Earth");
  });

  test("a terminal gets an aligned table in the query's own prefixes", async () => {
    const lines = stripVTControlCharacters(await onTerminal("query", "--file", EXAMPLE_QUERY)).split("\n");
    expect(lines.slice(0, 4)).toEqual([
      "moon       planet    radiusKm  discoverer",
      "─────────  ────────  ────────  ────────────────────",
      ':Ganymede  :Jupiter      2634  "Galileo Galilei"',
      ':Titan     :Saturn       2575  "Christiaan Huygens"',
    ]);
    expect(lines.at(-2)).toMatch(/^7 solutions in/);
  });

  test("a terminal gets a progress bar", async () => {
    expect(await onTerminal("load", EXAMPLE)).toMatch(/[█░]{24} +\d+%.*Loaded/s);
  });

  test("a query file may be UTF-16, and is the base of its relative IRIs", async () => {
    writeFileSync(join(cwd, "q.rq"), Buffer.from('\ufeffSELECT ("é" AS ?e) (<x> AS ?x)\r\n{}', "utf16le"));
    expect((await run(["query", "-f", "q.rq"])).stdout).toMatch(/^\?e\t\?x\n"é"\t<file:\/\/.*\/test-\w+\/x>\n$/);
  });

  test("parameters are bound as terms", async () => {
    const text = `${PREFIX} SELECT ?s { ?s :orbits ?p ; ?label ?name ; :discoveredIn ?year }`;
    const flags = ["p=<http://example.org/space/Jupiter>", 'name="Io"@en', "year=1610"].flatMap((each) => [
      "--param",
      each,
    ]);
    expect((await run(["query", ...flags, text])).stdout).toBe("?s\n<http://example.org/space/Io>\n");
  });

  test("--explain and --analyze print the plan", async () => {
    expect((await run(["query", "--explain", MOONS_OF_GIANTS])).stdout).toContain("orbits");
    const { stdout } = await run(["query", "--analyze", "--format", "json", MOONS_OF_GIANTS]);
    expect(JSON.stringify(JSON.parse(stdout))).toContain("orbits");
  });

  test("standard input loads into a named graph, and update removes it", async () => {
    const input = gzipSync("<a> <b> <c> .");
    const flags = ["--format", "turtle", "--base", "http://example.org/", "--graph", "urn:g", "--quiet"];
    expect(await run(["load", "-", ...flags], { input })).toEqual({ status: 0, stdout: "", stderr: "" });
    expect((await run(["export"])).stdout).toContain("<http://example.org/b> <http://example.org/c> <urn:g> .\n");
    expect(await run(["update", "DROP GRAPH <urn:g>"])).toEqual({ status: 0, stdout: "", stderr: "" });
    await run(["export", "-o", "all.nq.gz"]);
    expect(
      gunzipSync(readFileSync(join(cwd, "all.nq.gz")))
        .toString()
        .match(/\n/g),
    ).toHaveLength(EXAMPLE_QUADS);
  });

  test("a bad file is named with its line, and changes nothing unless its good lines are asked for", async () => {
    writeFileSync(join(cwd, "bad.nt"), "<urn:a> <urn:b> <urn:c> .\n<urn:a> oops .\n");
    const load = ["load", "bad.nt", "--graph", "urn:bad"];
    const count = async () => (await run(["query", "--default-graph", "urn:bad", COUNT])).stdout;
    expect(await run(load)).toEqual(failure(/^tartan: bad\.nt, line 2: /));
    expect(await count()).toBe("?n\n0\n");
    expect(await run([...load, "--skip-invalid"])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/bad\.nt, line 2.*Skipped 1 invalid line/s),
    });
    expect(await count()).toBe("?n\n1\n");
    await run(["update", "DROP GRAPH <urn:bad>"]);
  });

  test("a quiet load says nothing, whichever libraries read it", async () => {
    const loaded = await run(["load", "--quiet", "-"], { input: '{"@context": {}, "@graph": [{"@id": "urn:a"}]}' });
    expect(loaded).toMatchObject({ status: 0, stderr: "" });
  });

  test("an export is not written plain under the name of an archive", async () => {
    const refused = await run(["export", "--output", "all.nq.bz2"]);
    expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining("end it in .gz") });
  });

  test("status draws the grid, or gives it as JSON", async () => {
    expect((await run(["status"])).stdout).toMatch(
      /│ column 0 .*│ column 1 .*│ row 0 +serving +│ row 0 +serving.*Balance/s,
    );
    const { columns } = JSON.parse((await run(["status", "--json"])).stdout);
    expect(columns[0].quads + columns[1].quads).toBe(EXAMPLE_QUADS);
  });

  test("a reader that closes the pipe ends the query quietly", async () => {
    const { process: child, outcome } = startTartan(["query", ENDLESS], { env });
    await once(child.stdout, "data");
    child.stdout.destroy();
    expect(await outcome).toMatchObject({ status: 0, stderr: "" });
  });

  test("a running query is listed and can be cancelled", async () => {
    const { process: child, outcome } = startTartan(["query", `${ENDLESS} # mine`], { env });
    await once(child.stdout, "data");
    child.stdout.pause();
    const [id] = await vi.waitFor(async () => /^[\w-]+(?=\t.*# mine$)/m.exec((await run(["queries"])).stdout).slice(), {
      timeout: 60_000,
    });
    expect(await run(["cancel", id])).toMatchObject({ status: 0 });
    child.stdout.resume();
    expect(await outcome).toMatchObject({ status: 1, stderr: expect.stringContaining("cancel") });
  });

  test("Ctrl-C stops a query even while nobody reads its output", async () => {
    const { process: child } = startTartan(["query", ENDLESS], { env });
    await once(child.stdout, "data");
    child.stdout.pause();
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([130, null]);
  });

  test("a backup restores into another layout, and a failed one leaves the earlier file", async () => {
    expect(await run(["backup", "monday"])).toMatchObject({ status: 0 });
    expect(await run(["backup", "monday", "--token", "wrong"])).toMatchObject({ status: 1 });
    expect(readdirSync(cwd).filter((name) => name.startsWith("monday"))).toEqual(["monday"]);
    const restored = await run(["restore", "monday", "--data", "copy", "--columns", "3"]);
    expect(restored.stderr).toMatch(`Restored ${EXAMPLE_QUADS} quads`);
    expect((await run(["query", "--data", "copy", MOONS_OF_GIANTS])).stdout).toBe("?n\n10\n");
  });

  test.each([
    [["query", "SELECT * { ?s ?p }"], /line 1/],
    [["query", "report.rq"], /write --file report\.rq/],
    [["query", "--format", "png", "ASK {}"], /--format takes one of table, json, xml, tsv/],
    [["query", "--param", "x=oops", "ASK {}"], /--param takes NAME=<IRI>/],
    [["query", "--memory", "1GiB", "ASK {}"], /--memory needs --data/],
    [["query", "--data", "nowhere", "ASK {}"], /there is no store in .*nowhere/],
    [["query", "--endpoint", "http://127.0.0.1:1/sparql", "ASK {}"], /HOST:PORT of the gRPC port/],
    [["load", "missing.ttl"], /cannot read missing\.ttl: no such file/],
    [["restore", "."], /is a folder/],
    [["scale", "--column", "0"], /give --rows/],
    [["serve"], /give --data/],
    [["servce"], /Did you mean (one of )?serve/],
  ])("%j says what is wrong", async (operands, message) => {
    expect(await run(operands)).toEqual(failure(message));
  });

  test("a missing token comes with advice", async () => {
    expect(await run(["status"], { env: { TARTAN_ENDPOINT: store.grpcEndpoint } })).toEqual(
      failure(/--token or TARTAN_TOKEN/),
    );
  });
});

test("with no server at the endpoint, the error says how to get one", async () => {
  const store = await startStore();
  await store.stop();
  expect(await tartan(["status", "--endpoint", store.grpcEndpoint])).toEqual(failure(/tartan serve --data DIR/));
});

test("--charset reads Latin-1 files, and export writes the format that its flag or its file names", async () => {
  const cwd = temporaryFolder();
  const run = (...args) => tartan([...args, "--data", "store"], { cwd });
  const turtle = '<urn:a> <urn:p> "café" .\n';
  writeFileSync(join(cwd, "in.ttl"), turtle, "latin1");
  writeFileSync(join(cwd, "add.ru"), 'INSERT DATA { GRAPH <urn:g> { <urn:a> <urn:p> "thé" } }', "latin1");
  expect((await run("load", "in.ttl")).stderr).toMatch(/in.ttl, line 1: .*--charset/);
  await run("load", "in.ttl", "--charset", "latin1");
  await run("export", "--output", "out.rdf");
  expect(readFileSync(join(cwd, "out.rdf"), "utf8")).toMatch(/^<\?xml.*>café</s);

  await run("update", "--file", "add.ru", "--charset", "latin1");
  expect((await run("export", "--format", "trig")).stdout).toMatch(/<urn:g> \{\s*<urn:a> <urn:p> "thé"/);
  expect(await run("export", "--output", "out.nt")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("cannot name the graph <urn:g>"),
  });
  expect(existsSync(join(cwd, "out.nt"))).toBe(false);
});

test("with --data, commands work on a folder, which keeps its layout until it is repartitioned", async () => {
  const env = { TARTAN_DATA: join(temporaryFolder(), "new store") };
  expect(await tartan(["load", EXAMPLE, "--columns", "2"], { env })).toMatchObject({ status: 0 });
  expect(await tartan(["serve", "--columns", "3"], { env })).toEqual(
    failure(/has --columns 2 .*tartan repartition --data DIR --columns 3/),
  );
  const moved = await tartan(["repartition", "--columns", "3", "--placement", "property"], { env });
  expect(moved).toMatchObject({ status: 0, stderr: expect.stringContaining("3 columns under property placement") });
  expect((await tartan(["query", MOONS_OF_GIANTS], { env })).stdout).toBe("?n\n10\n");
});

test("the help lists the commands, and each command's help has examples", async () => {
  const { status, stdout } = await tartan(["--help"]);
  expect(status).toBe(0);
  for (const name of "serve cluster service load query update export status repartition scale backup restore".split(
    " ",
  )) {
    expect(stdout).toMatch(new RegExp(`^  ${name} `, "m"));
  }
  expect((await tartan(["serve", "--help"])).stdout).toMatch(
    /--memory <SIZE>.*default:\s+2GiB.*Examples:\n {2}tartan serve/s,
  );
});
