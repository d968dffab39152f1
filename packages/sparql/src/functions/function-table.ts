/** Every function: its name, its arity and its code. The parser, the planner and the evaluator all go by this table. */
import { randomUUID } from "node:crypto";
import { iri, literal, sameTerm, XSD } from "@tartan/rdf";
import * as xsd from "@tartan/rdf/xsd";
import { CAST_DATATYPES, castTo, castToString } from "./casts.ts";
import { type FunctionDefinition, onList } from "./definition.ts";
import * as logic from "./logic.ts";
import * as numbers from "./numbers.ts";
import * as strings from "./strings.ts";
import * as terms from "./terms.ts";
import * as times from "./times.ts";
import { effectiveBooleanValue } from "./value.ts";

type Table = Readonly<Record<string, FunctionDefinition>>;

const ANY = [0, Infinity] as const;

/** https://www.w3.org/TR/sparql11-query/#SparqlOps, and ADJUST. Each name is a keyword of the language. */
export const KEYWORD_FUNCTIONS = {
  if: { arity: 3, compile: logic.conditional },
  coalesce: { arity: ANY, compile: logic.coalesce },

  sameterm: { arity: 2, onTerms: (left, right) => xsd.booleanLiteral(sameTerm(left, right)) },
  isiri: { arity: 1, onTerms: ({ kind }) => xsd.booleanLiteral(kind === "iri") },
  isblank: { arity: 1, onTerms: ({ kind }) => xsd.booleanLiteral(kind === "blank") },
  isliteral: { arity: 1, onTerms: ({ kind }) => xsd.booleanLiteral(kind === "literal") },
  isnumeric: { arity: 1, onValues: ({ kind }) => ({ kind: "boolean", value: kind === "numeric" }) },
  str: { arity: 1, onTerms: (term) => (term.kind === "blank" ? undefined : literal(term.value)) },
  lang: { arity: 1, onTerms: (term) => (term.kind === "literal" ? literal(term.language) : undefined) },
  datatype: { arity: 1, onTerms: (term) => (term.kind === "literal" ? iri(term.datatype) : undefined) },
  iri: { arity: 1, ...onList(([term], { baseIri }) => terms.toIri(term, baseIri)) },
  bnode: { arity: [0, 1], isVolatile: true, ...onList(terms.bnode) },
  strdt: { arity: 2, onTerms: terms.strdt },
  strlang: { arity: 2, onTerms: terms.strlang },
  uuid: { arity: 0, isVolatile: true, onTerms: () => iri(`urn:uuid:${randomUUID()}`) },
  struuid: { arity: 0, isVolatile: true, onTerms: () => literal(randomUUID()) },

  strlen: { arity: 1, onValues: strings.length },
  substr: { arity: [2, 3], onValues: strings.substring },
  ucase: { arity: 1, ...strings.changed((text) => text.toUpperCase()) },
  lcase: { arity: 1, ...strings.changed((text) => text.toLowerCase()) },
  strstarts: { arity: 2, ...strings.withPart(({ value }, part) => xsd.booleanLiteral(value.startsWith(part))) },
  strends: { arity: 2, ...strings.withPart(({ value }, part) => xsd.booleanLiteral(value.endsWith(part))) },
  contains: { arity: 2, ...strings.withPart(({ value }, part) => xsd.booleanLiteral(value.includes(part))) },
  strbefore: { arity: 2, ...strings.withPart(strings.before) },
  strafter: { arity: 2, ...strings.withPart(strings.after) },
  encode_for_uri: { arity: 1, ...strings.onStrings(strings.encodeForUri) },
  concat: { arity: ANY, ...onList(strings.concat) },
  langmatches: { arity: 2, onTerms: strings.languageMatches },
  regex: { arity: [2, 3], inSteps: strings.matches },
  replace: { arity: [3, 4], inSteps: strings.replace },
  md5: { arity: 1, ...strings.hash("md5") },
  sha1: { arity: 1, ...strings.hash("sha1") },
  sha256: { arity: 1, ...strings.hash("sha256") },
  sha384: { arity: 1, ...strings.hash("sha384") },
  sha512: { arity: 1, ...strings.hash("sha512") },

  abs: { arity: 1, ...numbers.onNumbers(xsd.abs) },
  ceil: { arity: 1, ...numbers.rounding(xsd.ceil) },
  floor: { arity: 1, ...numbers.rounding(xsd.floor) },
  round: { arity: 1, ...numbers.rounding(xsd.round) },
  rand: { arity: 0, isVolatile: true, ...numbers.onDoubles(() => Math.random()) },

  now: { arity: 0, ...onList((_, { now }) => now) },
  year: { arity: 1, ...times.field("year") },
  month: { arity: 1, ...times.field("month") },
  day: { arity: 1, ...times.field("day") },
  hours: { arity: 1, ...times.field("hour") },
  minutes: { arity: 1, ...times.field("minute") },
  seconds: { arity: 1, ...times.field("second") },
  timezone: { arity: 1, onValues: (value) => (value.kind === "temporal" ? xsd.zoneOffset(value) : undefined) },
  tz: { arity: 1, onValues: (value) => (value.kind === "temporal" ? literal(value.zone) : undefined) },
  adjust: { arity: 2, onValues: times.adjust },
} as const satisfies Table;

/** Keywords that the algebra knows by another name. */
export const KEYWORD_SYNONYMS: Readonly<Record<string, keyof typeof KEYWORD_FUNCTIONS>> = {
  uri: "iri",
  isuri: "isiri",
};

const sparql = KEYWORD_FUNCTIONS;

/** The logical operators and the comparisons are the compiler's own. */
const OPERATORS: Table = {
  "+": { arity: 2, onValues: numbers.plus },
  "-": { arity: 2, onValues: numbers.minus },
  "*": { arity: 2, onValues: numbers.times },
  "/": { arity: 2, onValues: numbers.over },
  neg: { arity: 1, onValues: numbers.negative },
  pos: { arity: 1, onValues: (value) => (value.kind === "numeric" || value.kind === "duration" ? value : undefined) },
};

/** https://www.w3.org/TR/xpath-functions-31/: those on single values, without collations and formatting. */
const FN: Table = {
  true: { arity: 0, onTerms: () => xsd.booleanLiteral(true) },
  false: { arity: 0, onTerms: () => xsd.booleanLiteral(false) },
  boolean: { arity: 1, onTerms: (term) => logic.truthTerm(effectiveBooleanValue(term)) },
  not: { arity: 1, onTerms: (term) => logic.truthTerm(logic.not(effectiveBooleanValue(term))) },
  error: { arity: [0, 3], onTerms: () => undefined },

  string: { arity: 1, onTerms: castToString },
  "string-length": sparql.strlen,
  substring: sparql.substr,
  "upper-case": sparql.ucase,
  "lower-case": sparql.lcase,
  "starts-with": sparql.strstarts,
  "ends-with": sparql.strends,
  contains: sparql.contains,
  "substring-before": sparql.strbefore,
  "substring-after": sparql.strafter,
  concat: { arity: [2, Infinity], ...onList((parts) => terms.joined(parts, literal(""))) },
  compare: { arity: 2, ...strings.onStrings((left, right) => xsd.safeInteger(xsd.compareCodePoints(left, right))) },
  "codepoint-equal": { arity: 2, ...strings.onStrings((left, right) => ({ kind: "boolean", value: left === right })) },
  "codepoints-to-string": { arity: 1, onValues: strings.fromCodePoint },
  "contains-token": { arity: 2, ...strings.withPart(strings.containsToken) },
  "normalize-space": { arity: 1, ...strings.changed((text) => strings.tokens(text).join(" ")) },
  "normalize-unicode": { arity: [1, 2], ...strings.changed(strings.normalized) },
  translate: { arity: 3, ...strings.changed(strings.translated) },
  matches: sparql.regex,
  replace: sparql.replace,
  "encode-for-uri": sparql.encode_for_uri,
  "iri-to-uri": { arity: 1, ...strings.percentEncoding(/(?:[^!-~]|[<>"{}|\\^`])+/g) },
  "escape-html-uri": { arity: 1, ...strings.percentEncoding(/[^ -~]+/g) },
  "resolve-uri": { arity: [1, 2], ...onList(terms.resolveUri) },

  number: { arity: 1, onTerms: numbers.toDouble },
  abs: sparql.abs,
  ceiling: sparql.ceil,
  floor: sparql.floor,
  round: { ...sparql.round, arity: [1, 2] },
  "round-half-to-even": { arity: [1, 2], ...numbers.rounding(xsd.roundHalfToEven) },
  // These two are operators in XPath. Jena gives them these names.
  "numeric-mod": { arity: 2, ...numbers.onNumbers(xsd.remainder) },
  "numeric-integer-divide": { arity: 2, ...numbers.onNumbers(xsd.divideToInteger) },

  dateTime: { arity: 2, onValues: times.combine },
  "current-dateTime": sparql.now,
  "current-date": { arity: 0, ...onList((_, { now }) => castTo(`${XSD}date`)(now)) },
  "current-time": { arity: 0, ...onList((_, { now }) => castTo(`${XSD}time`)(now)) },
  "implicit-timezone": { arity: 0, onValues: () => times.UTC },
  "year-from-dateTime": sparql.year,
  "month-from-dateTime": sparql.month,
  "day-from-dateTime": sparql.day,
  "hours-from-dateTime": sparql.hours,
  "minutes-from-dateTime": sparql.minutes,
  "seconds-from-dateTime": sparql.seconds,
  "timezone-from-dateTime": sparql.timezone,
  "year-from-date": sparql.year,
  "month-from-date": sparql.month,
  "day-from-date": sparql.day,
  "timezone-from-date": sparql.timezone,
  "hours-from-time": sparql.hours,
  "minutes-from-time": sparql.minutes,
  "seconds-from-time": sparql.seconds,
  "timezone-from-time": sparql.timezone,
  "years-from-duration": sparql.year,
  "months-from-duration": sparql.month,
  "days-from-duration": sparql.day,
  "hours-from-duration": sparql.hours,
  "minutes-from-duration": sparql.minutes,
  "seconds-from-duration": sparql.seconds,
  "adjust-dateTime-to-timezone": { ...sparql.adjust, arity: [1, 2] },
  "adjust-date-to-timezone": { ...sparql.adjust, arity: [1, 2] },
  "adjust-time-to-timezone": { ...sparql.adjust, arity: [1, 2] },
};

/** https://www.w3.org/TR/xpath-functions-31/#trigonometry */
const MATH: Table = {
  pi: { arity: 0, ...numbers.onDoubles(() => Math.PI) },
  exp: { arity: 1, ...numbers.onDoubles(Math.exp) },
  exp10: { arity: 1, ...numbers.onDoubles((exponent) => numbers.power(10, exponent)) },
  log: { arity: 1, ...numbers.onDoubles(Math.log) },
  log10: { arity: 1, ...numbers.onDoubles(Math.log10) },
  pow: { arity: 2, ...numbers.onDoubles(numbers.power) },
  sqrt: { arity: 1, ...numbers.onDoubles(Math.sqrt) },
  sin: { arity: 1, ...numbers.onDoubles(Math.sin) },
  cos: { arity: 1, ...numbers.onDoubles(Math.cos) },
  tan: { arity: 1, ...numbers.onDoubles(Math.tan) },
  asin: { arity: 1, ...numbers.onDoubles(Math.asin) },
  acos: { arity: 1, ...numbers.onDoubles(Math.acos) },
  atan: { arity: 1, ...numbers.onDoubles(Math.atan) },
  atan2: { arity: 2, ...numbers.onDoubles(Math.atan2) },
};

/** https://jena.apache.org/documentation/query/library-function.html */
const AFN: Table = {
  localname: { arity: 1, onTerms: (term) => terms.splitIri(term)?.localName },
  namespace: { arity: 1, onTerms: (term) => terms.splitIri(term)?.namespace },
  bnode: { arity: 1, onTerms: (term) => (term.kind === "blank" ? literal(term.value) : undefined) },
  substr: { arity: [2, 3], onValues: strings.slice },
  substring: { arity: [2, 3], onValues: strings.slice },
  strjoin: { arity: [1, Infinity], ...onList(([separator, ...parts]) => terms.joined(parts, separator)) },
  sha1sum: { arity: 1, onTerms: (term) => (term.kind === "blank" ? undefined : strings.digest("sha1", term.value)) },
  min: { arity: 2, ...numbers.onNumbers((left, right) => numbers.extreme(-1, left, right)) },
  max: { arity: 2, ...numbers.onNumbers((left, right) => numbers.extreme(1, left, right)) },
  pi: MATH.pi,
  e: { arity: 0, ...numbers.onDoubles(() => Math.E) },
  sqrt: MATH.sqrt,
  now: sparql.now,
  uuid: sparql.uuid,
  struuid: sparql.struuid,
};

/** By the name that a call has in the algebra. */
export const FUNCTIONS: ReadonlyMap<string, FunctionDefinition> = new Map([
  ...within("", KEYWORD_FUNCTIONS),
  ...within("", OPERATORS),
  ...within("http://www.w3.org/2005/xpath-functions#", FN),
  ...within("http://www.w3.org/2005/xpath-functions/math#", MATH),
  ...within("http://jena.apache.org/ARQ/function#", AFN),
  ...within("http://jena.hpl.hp.com/ARQ/function#", AFN),
  ...CAST_DATATYPES.map((datatype): [string, FunctionDefinition] => [
    datatype,
    { arity: 1, onTerms: castTo(datatype) },
  ]),
]);

function within(namespace: string, table: Table): [string, FunctionDefinition][] {
  return Object.entries(table).map(([name, definition]) => [namespace + name, definition]);
}
