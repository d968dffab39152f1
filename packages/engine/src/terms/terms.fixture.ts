import { type Term, termText } from "@tartan/rdf";
import { createContext } from "@tartan/runtime";
import { type Expression, type PatternOf, parseQuery } from "@tartan/sparql";
import { DictionaryReader, type DictionarySource, termChanges } from "@tartan/storage";
import { dictionaryTag, FIRST_IDS, inlineTerm, makeId } from "@tartan/storage/ids";
import { Execution } from "../execution.ts";
import { MemoryBudget } from "../memory.ts";
import { engineSettings } from "../settings.ts";
import { dictionaryAt } from "./dictionary-source.ts";
import { QueryTerms } from "./query-terms.ts";

export function parse(text: string): Expression {
  const query = parseQuery(`PREFIX : <http://www.w3.org/2001/XMLSchema#> ASK { FILTER(${text}) }`);
  return (query.pattern as PatternOf<"filter">).condition;
}

function constants(texts: readonly string[]): Term[] {
  return texts.map((text) => (parse(text) as Expression & { type: "constant" }).term);
}

function typed(type: string, forms: string): Term[] {
  return constants(forms.split(" ").map((form) => `"${form}"^^:${type}`));
}

/** Inlined or not, at the edges of what a double holds, and equal in several ways. */
export const NUMBERS: Term[] = [
  ...typed("integer", "0 1 2 3 -1 -7 007 +2 -0 281474976710655 281474976710656 499999999999999 -999999999999999"),
  ...typed("integer", `9007199254740992 9007199254740993 1${"0".repeat(120)}`),
  ...typed("decimal", "0.1 0.2 0.3 2.5 2.50 -2.5 -0.3 3 3.0 -0.0 .5 0.0000001 35184372.088831 123456789.123456"),
  ...typed("decimal", "0.30000000000000004 0.49999999999999999 41.902783333333333 -41.902783333333334"),
  ...typed("double", "0 -0e0 1e0 0.1 2.5 -2.5 0.49999999999999994 1e308 9007199254740992 INF -INF NaN"),
  ...typed("float", "0.1 2.5 16777217 -0 3e38 NaN"),
  ...typed("byte", "3 300"),
];

export const TIMES: Term[] = [
  ...typed("dateTime", "2020-01-01T12:00:00Z 2020-01-01T12:00:00 2020-01-01T13:00:00+01:00 2019-12-31T24:00:00Z"),
  ...typed("dateTime", "2020-01-01T12:00:00.5Z 2020-01-01T12:00:00.50000001Z 2020-01-01T12:00:00.50000002Z"),
  ...typed("dateTime", "2019-12-31T23:59:59.999999-14:00 1969-12-31T23:59:59.999999 2000-02-29T00:00:07.25+14:00"),
  ...typed("dateTime", "9999-12-31T23:59:59Z 9999-12-31T23:59:59.999999Z -0001-03-01T00:00:00 2020-02-30T00:00:00Z"),
  ...typed("date", "2020-01-01 2020-01-01Z 2020-01-02+13:00 2020-01-03Z 1900-03-01 0000-02-29 -0044-03-15 0001-01-01"),
  ...typed("gYear", "2020 2019-14:00 -0808 -99999"),
  ...typed("gYearMonth", "2020-01"),
  ...typed("time", "12:00:00"),
  ...typed("dayTimeDuration", "P1D"),
];

export const TEXTS: Term[] = [
  ...constants(['""', '"a"', '"A"', '"ab"', '"b"', '"*"', '"en"', '"EN"', '"en-"', '"12"', '"-1.50"', '"1."', '" 1"']),
  ...constants(['"a"@en', '"ab"@en', '"a"@en-gb', '"a"@de', '""@en', '">"', '"a>"', '"a!"', '"-"', '"-0"']),
  ...constants(['"a\\nb"', '"a\\\\nb"', '"\\"a\\"@en"@de', '"\\u0001\\u000B\\b\\f\\t\\r"', '"a\\u001Fb"', '"\\\\"']),
  ...constants(['"é"', '"ÉAb"@en', '"ΟΔΟΣ"', '"Straße"', '"İ\\u212AȺ"', '"\\U0001F600a"', '"\\uFFFD"', '"漢字ab"']),
  ...constants([`"${"abcdefg".repeat(9)}é"`, `"${"abcdefg".repeat(9)}\\"x"`, `"${"abcdefg".repeat(9)}"@en`]),
];

export const OTHERS: Term[] = [
  ...constants(["true", "false", '"1"^^:boolean', '"x"^^:integer', '"a"^^:token', "<http://a/b>", "<http://a/b/é>"]),
  { kind: "iri", value: "http://a/b c" },
  { kind: "blank", value: "b1" },
  { kind: "blank", value: "b10" },
];

export const TERMS: Term[] = [...NUMBERS, ...TIMES, ...TEXTS, ...OTHERS];

/** An execution with the variables ?a, ?b and ?c, whose dictionary has these terms. */
export function executionWith(stored: readonly Term[]): Execution {
  const nextIds = [...FIRST_IDS];
  const texts = new Set(stored.filter((term) => inlineTerm(term) === 0).map(termText));
  const numbered = [...texts].map((text) => {
    const tag = dictionaryTag(Buffer.from(text), 0, Buffer.byteLength(text));
    return { text, id: makeId(tag, nextIds[tag]++) };
  });
  const [{ pages = [], hashes = new Float64Array(0) }] = termChanges(numbered, 1);
  const source: DictionarySource = {
    nextIds,
    isCommitted: true,
    async *pages() {
      yield* pages;
    },
    candidates: async () => hashes,
  };
  const memory = new MemoryBudget(2 ** 29);
  return new Execution({
    scope: { variables: ["a", "b", "c"], dataset: { default: "stored", named: "stored" } },
    constants: new Float64Array(0),
    terms: new QueryTerms(dictionaryAt(new DictionaryReader({ cacheBytes: 2 ** 24 }), source), memory, "q"),
    memory,
    settings: engineSettings({ directory: "" }),
    now: "2020-01-01T12:00:00.250Z",
    context: createContext(),
  });
}
