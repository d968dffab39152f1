import { describe, expect, test } from "vitest";
import { storeWith, times } from "./harness.ts";

const COUNT = 6000;
/** Enough for several blocks on each column. */
const INSTANTS = 18_000;
const DATE_TIME = "<http://www.w3.org/2001/XMLSchema#dateTime>";

/** Out of order, and each in the dictionary. Some labels have an escape, and some are there twice. */
const instantOf = (n) => new Date(Date.UTC(2020, 0, 1) + ((n * 37) % INSTANTS) * 3_600_000 + 250).toISOString();
const labelOf = (n) => (n % 50 === 0 ? `Line\t${n % 1000}` : `${n % 3 ? "Île" : "Isle"} ${(n * 7) % 5000}`);
const labels = times(COUNT, labelOf);
const turtle = [
  ...times(INSTANTS, (n) => `:s${n} :at "${instantOf(n)}"^^${DATE_TIME} .`),
  ...times(COUNT, (n) => `:s${n} :label ${JSON.stringify(labelOf(n))} ; :size ${n % 7} .`),
].join("\n");

describe.each([1, 2])("on %i columns", (columns) => {
  const { select, analyze, metric, update } = storeWith(turtle, {
    columns,
    tuning: { smallLoadSize: 0 },
  });
  const count = async (pattern) => Number(await select(`SELECT (COUNT(*) AS ?n) { ${pattern} }`));
  const scanned = async (pattern) =>
    (await analyze(`SELECT * { ${pattern} }`)).find(({ operator }) => operator === "match").actual.solutions;

  test("a scan skips the values that it knows to fail a comparison", async () => {
    const pattern = `?s :at ?d FILTER(?d >= "${instantOf(486)}"^^${DATE_TIME})`;
    expect(await count(pattern)).toBe(18);
    expect(await scanned(pattern)).toBeLessThan(INSTANTS / 3);
    await update(`INSERT DATA { :new :at "2031-01-01T00:00:00.5Z"^^${DATE_TIME}, "${instantOf(486)}"^^${DATE_TIME} }`);
    expect(await count(pattern)).toBe(20);
    expect(await count(pattern)).toBe(20);
  });

  test("a scan reads one plain string for the text that STR must equal", async () => {
    const pattern = '?s :label ?l FILTER(STR(?l) = "Île 7")';
    expect(await count(pattern)).toBe(labels.filter((label) => label === "Île 7").length);
    expect(await scanned(pattern)).toBeLessThan(5);
  });

  test("the texts of a block serve later scans, but not once the block has changed", async () => {
    const passing = (isWanted) => labels.filter(isWanted).length;
    const lookups = () => metric("tartan_dictionary_cache_lookups_total");
    expect(await count('?s :label ?l FILTER CONTAINS(?l, "\\t")')).toBe(passing((label) => label.includes("\t")));
    const before = await lookups();
    const pattern = '?s :label ?l FILTER REGEX(UCASE(?l), "^Î.*9$")';
    expect(await count(pattern)).toBe(passing((label) => /^Î.*9$/.test(label)));
    expect((await lookups()) - before).toBeLessThan(COUNT / 4);
    await update('DELETE WHERE { :s7 :label ?l }; INSERT DATA { :s3 :label "î9", "î99", "î9"@fr }');
    expect(await count(pattern)).toBe(passing((label) => /^Î.*9$/.test(label)) + 2);
    await update('INSERT DATA { :s7 :label "Île 49" }; DELETE DATA { :s3 :label "î9", "î99", "î9"@fr }');
  });

  test("a top-k with many ties gives what a whole sort does", async () => {
    const query = "SELECT ?s { ?s :size ?n ; :label ?l } ORDER BY DESC(?n) LCASE(?l) STR(?s)";
    const expected = times(COUNT, (n) => [6 - (n % 7), labelOf(n).toLowerCase(), `s${n}`].join("\0"))
      .sort()
      .map((key) => key.split("\0")[2]);
    expect(await select(query)).toEqual(expected);
    expect(await select(`${query} LIMIT 5`)).toEqual(expected.slice(0, 5));
    expect(await select(`${query} LIMIT 20 OFFSET 850`)).toEqual(expected.slice(850, 870));
  });
});
