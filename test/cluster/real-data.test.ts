import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { selectFrom } from "../engine/harness.ts";
import { readPages } from "../engine/pages.ts";
import { describeWithShared, startServer, tartan } from "../support/index.ts";

const DEPLOYMENTS = [
  ["serve", 1],
  ["serve", 3],
  ["cluster", 3],
];

// The expected counts are Oxigraph's, which drops the repeats of an alternative path. SPARQL evaluates one as a
// union and keeps them (see the W3C test path-p2), so here the count on file is that of the distinct solutions.
const WITH_REPEATS = { "15f-songs-alternative-path.rq": 480 };

const linesOf = (text) => text.split(/\r?\n/).filter(Boolean);

async function solutionsOf(server, file) {
  const response = await fetch(`${server.url}/sparql`, {
    method: "POST",
    headers: { "content-type": "application/sparql-query", accept: "text/tab-separated-values" },
    body: readFileSync(file),
  });
  const text = await response.text();
  expect(response.status, `${file}: ${text.slice(0, 500)}`).toBe(200);
  return text.split("\n").slice(1, -1);
}

async function checkCounts(server, folder) {
  const expected = linesOf(readFileSync(join(folder, "expected-rows.tsv"), "utf8")).slice(1);
  const found = [];
  for (const [query] of expected.map((line) => line.split("\t"))) {
    const solutions = await solutionsOf(server, join(folder, "queries", query));
    if (query in WITH_REPEATS) expect(solutions).toHaveLength(WITH_REPEATS[query]);
    found.push(`${query}\t${query in WITH_REPEATS ? new Set(solutions).size : solutions.length}`);
  }
  expect(expected.length).toBeGreaterThan(0);
  expect(found).toEqual(expected);
}

/** LUBM's reference answers give values without their brackets and quotes, under a line of variables. */
async function checkReferenceAnswers(server, folder) {
  const answers = readdirSync(join(folder, "answers-lubm1"));
  expect(answers).toHaveLength(14);
  for (const name of answers) {
    const expected = linesOf(gunzipSync(readFileSync(join(folder, "answers-lubm1", name))).toString()).slice(1);
    const solutions = await solutionsOf(server, join(folder, "queries", name.replace(".txt.gz", ".rq")));
    expect(solutions.map((line) => line.replace(/[<>"]/g, "")).sort(), name).toEqual(expected.sort());
  }
}

/** A join of many solutions, and an order with many ties. */
async function checkPages(server) {
  const select = selectFrom(server.client);
  const mints = "?mint a <http://nomisma.org/ontology#Mint>; <http://www.w3.org/2004/02/skos/core#prefLabel> ?label";
  for (const text of [`SELECT * { ${mints} }`, `SELECT * { ${mints} } ORDER BY LANG(?label)`])
    expect((await readPages(select, text, 2500)).sort(), text).toEqual((await select(text)).sort());
}

/** The start dates are years on both sides of year 0, and a few whole dates. */
async function checkYears(server) {
  const early = 'FILTER(?d < "0100"^^<http://www.w3.org/2001/XMLSchema#gYear>)';
  const answer = (filter) =>
    selectFrom(server.client)(
      `SELECT (COUNT(*) AS ?n) (YEAR(MIN(?d)) AS ?first) { ?s <http://nomisma.org/ontology#hasStartDate> ?d ${filter} }`,
    );
  expect([await answer(early), await answer("")]).toEqual([["1853 -808"], ["3197 -808"]]);
}

for (const [name, checks] of Object.entries({
  lubm: [checkCounts, checkReferenceAnswers],
  nomisma: [checkCounts, checkPages, checkYears],
  music: [checkCounts],
})) {
  describeWithShared(`the ${name} data`, `data/${name}`, (folder) => {
    test.each(DEPLOYMENTS)(
      "gives its answers on %s with %i columns, before and after a restart",
      { timeout: 600_000 },
      async (mode, columns) => {
        const flags = ["--timeout", "0"];
        let server = await startServer(mode, [...flags, "--columns", String(columns)]);
        onTestFinished(() => server.stop());
        const files = readdirSync(folder).filter((file) => file.endsWith(".gz"));
        const loaded = await tartan(["load", "--endpoint", server.grpcEndpoint, ...files], { cwd: folder });
        expect(loaded).toMatchObject({ status: 0 });
        for (const check of checks) await check(server, folder);

        expect(await server.stop()).toMatchObject({ status: 0 });
        server = await startServer(mode, flags, { data: server.data });
        expect((await server.client.admin.status()).columns).toHaveLength(columns);
        for (const check of checks) await check(server, folder);
      },
    );
  });
}
