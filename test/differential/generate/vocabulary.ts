/** So few terms that random patterns match and join. */

export const PROLOGUE =
  "BASE <http://example.org/> PREFIX : <http://example.org/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> " +
  "PREFIX fn: <http://www.w3.org/2005/xpath-functions#> PREFIX afn: <http://jena.apache.org/ARQ/function#>";

export const NODES = [":a", ":b", ":c", ":d", ":e", ":f"];
/** These mostly lead to nodes. */
export const LINKS = [":p", ":q"];
/** These mostly lead to literals. */
export const ATTRIBUTES = [":n", ":v"];
export const CLASSES = [":C", ":D", ":E"];
export const GRAPHS = [":g", ":h", ":a"];
/** No generated data has it. */
export const ABSENT = ":absent";

/** Inlined or not, canonical or not, and equal in value in several ways. */
export const NUMBERS = [
  ..."0 1 1 2 2 3 4 -1 01 +2 1.0 2.5 2.50 0.5 -0.0 1e0 -0e0 1.5E0 281474976710656 0.0000001".split(" "),
  '"3"^^xsd:int',
  '"2"^^xsd:decimal',
  '"2.0"^^xsd:float',
];

export const STRINGS = [
  '"a"',
  '"b"',
  '"ab"',
  '"A"',
  '""',
  '"1"',
  '"a"@en',
  '"b"@en',
  '"ab"@en-GB',
  '"é\\t\\""',
  '"\\U0001F600"',
  '"\\uFFFD"',
  '"a\\nb"',
  '"a\\\\nb"',
  '"\\"a\\"@en"@de',
  '"\\u0001\\u212A"',
  '"ÉAb"@en',
];

/** Parts of those strings, of their escapes in term text, and of IRIs. */
export const NEEDLES = ["", "a", "ab", "b", "n", "nb", "t", "k", "é", "u0001", "@en", "en", "/a", "1", "\\n", '\\"'];
export const REGEXES = [
  "^a",
  "B$",
  "^ab$",
  "^$",
  "[a-c]+$",
  "(",
  "a.b",
  "a+b?",
  "a|n",
  "(n)?b",
  "k",
  "\\\\.org/",
  "(?i)ab",
  "(?i:A)b",
  "(.)\\\\1?b",
  "a(?!b)",
  "^(a{0,40}){1,40}b",
  "\\\\p{Lu}",
  "\\\\x61$",
  "[^A]b",
];

export const OTHER_LITERALS = [
  "true",
  "false",
  '"1"^^xsd:boolean',
  '"x"^^xsd:integer',
  '"NaN"^^xsd:double',
  '"1"^^:unit',
  '"http://example.org/a"',
];

/** Inlined or not, and within, at the edge of and outside one another. */
export const TIMES = [
  ...typed("date", "2020-01-01 2020-01-02Z 2020-01-03 2019-12-31 2020-12-31 -0044-03-15"),
  ...typed("dateTime", "2020-01-01T12:00:00Z 2020-01-01T13:00:00+01:00 2020-01-01T12:00:00.5Z 2020-01-01T11:00:00"),
  ...typed("dateTime", "2020-01-01T00:00:00Z 2020-12-31T23:59:59"),
  ...typed("gYear", "2020 2019-14:00 -0808 20"),
  ...typed("gYearMonth", "2020-01"),
  ...typed("gMonthDay", "--01-02"),
  ...typed("time", "12:00:00 13:00:00+01:00 09:30:00"),
];

export const DURATIONS = [
  ...typed("dayTimeDuration", "P1D PT24H PT9M PT10M -PT1H PT0.5S"),
  ...typed("yearMonthDuration", "P1Y -P1M"),
  ...typed("duration", "P12M P30D P1M1D"),
];

function typed(type: string, forms: string): string[] {
  return forms.split(" ").map((form) => `"${form}"^^xsd:${type}`);
}
