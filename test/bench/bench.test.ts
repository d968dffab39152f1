import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseQuery } from "@tartan/sparql";
import { expect, test } from "vitest";
import { startProgram } from "../support/command.ts";
import { CHECKOUT, temporaryFolder } from "../support/paths.ts";
import { GENERATORS } from "./data/generated.ts";
import { PUBLIC_ROLES } from "./data/public-roles.ts";
import { surveyOf } from "./data/survey.ts";

const bench = (args) =>
  startProgram(process.execPath, [join(CHECKOUT, "scripts/run-typescript.js"), "bench", ...args.split(" ")]).outcome;

test("a tiny run gets the same answers from Tartan and Virtuoso, and writes its report", async () => {
  const folder = temporaryFolder();
  const outcome = await bench(`load queries --size 20K --data lubm,watdiv --runs 1 --folder ${folder}`);
  expect(outcome, outcome.stdout + outcome.stderr).toMatchObject({ status: 0 });
  const results = join(folder, "results", readdirSync(join(folder, "results"))[0]);
  const [load, ...queries] = JSON.parse(readFileSync(join(results, "results.json"), "utf8")).tables;
  expect(load.lines.map(({ engine }) => engine)).toEqual(["Tartan", "Virtuoso", "Tartan", "Virtuoso"]);
  expect(load.lines[0].triples).toBe(load.lines[1].triples);
  const compared = queries.flatMap(({ lines }) => lines.slice(0, -1));
  expect(compared.length).toBeGreaterThan(50);
  expect(compared.filter(({ answers }) => answers !== "same")).toEqual([]);
  expect(readdirSync(results)).toContain("queries-on-lubm-20k.svg");
}, 300_000);

test("the survey's queries are valid with the roles of every data set", () => {
  for (const roles of [...Object.values(PUBLIC_ROLES), ...Object.values(GENERATORS).map((each) => each.roles)]) {
    const forms = surveyOf(roles).map(({ text }) => parseQuery(text).form);
    expect(forms).toEqual(Array(roles.number ? 65 : 59).fill("select"));
  }
});

test("an unknown scenario is refused", async () => {
  expect(await bench("nonsense")).toMatchObject({ status: 2, stderr: expect.stringContaining("no scenario nonsense") });
});
