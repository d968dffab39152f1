/** So few terms that random patterns match and join. */

export const PROLOGUE =
  "BASE <http://example.org/> PREFIX : <http://example.org/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>";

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
  ..."0 1 1 2 2 3 4 -1 01 +2 1.0 2.5 2.50 0.5 -0.0 1e0 1.5E0 281474976710656 0.0000001".split(" "),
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
export const REGEXES = ["^a", "B$", "^ab$", "^$", "[a-c]+$", "(", "a.b", "a+b?", "a|n", "(n)?b", "k", "\\\\.org/"];

export const OTHER_LITERALS = [
  "true",
  "false",
  '"1"^^xsd:boolean',
  '"x"^^xsd:integer',
  '"NaN"^^xsd:double',
  '"1"^^:unit',
  '"http://example.org/a"',
  '"2020-01-01"^^xsd:date',
  '"2020-01-02Z"^^xsd:date',
  '"2020-01-03"^^xsd:date',
  '"2020-01-01T12:00:00Z"^^xsd:dateTime',
  '"2020-01-01T13:00:00+01:00"^^xsd:dateTime',
  '"2020-01-01T12:00:00.5Z"^^xsd:dateTime',
  '"2020-01-01T11:00:00"^^xsd:dateTime',
];
