import { describe, expect, test } from "vitest";
import { environment, evaluate, parse, table } from "./evaluate.fixture.ts";
import { compareOrderKeys, compileExpression, isDeterministic, orderKey, PAUSED } from "./index.ts";

table(
  "logic",
  `
  ?u || true => true
  ?u || false => error
  ?u && false => false
  !?u => error
  !"" && !0.0 && !"NaN"^^:double && !"x"^^:integer && !"x"^^:boolean && "a"@en => true
  !"2020-01-01"^^:date => error
  IF(?u, 1, 2) => error
  IF(0, 1 / 0, 02) => 02
  COALESCE(?u, 1 / 0, "a") => "a"
  2 IN (1 / 0, 2.0) => true
  2 IN (1 / 0, 3) => error
  2 NOT IN (<x:a>, "2") => true
  <x:a> IN (?u, <x:a>) => true
  ?u NOT IN () => true
  <x:unknown>(1) => error`,
);

table(
  "comparison",
  String.raw`
  01 = 1.0e0 => true
  sameTerm(01, 1) => false
  9007199254740993 > 9007199254740992 => true
  9007199254740993 = 9007199254740992e0 => true
  12345678901234567.2 > 12345678901234567.1 => true
  0.1 = "0.1"^^:float && 0.1e0 != "0.1"^^:float => true
  "NaN"^^:double = "NaN"^^:double || "NaN"^^:double <= 1 => false
  "INF"^^:double = "INF"^^:float => true
  "128"^^:byte = 128 => error
  "18446744073709551615"^^:unsignedLong > 0 => true
  isNumeric("18446744073709551616"^^:unsignedLong) || isNumeric(" 1"^^:integer) => false
  "\U0001F600" > "\uFFFD" => true
  "a"@en < "b"@en && "a"@en >= "a"@EN => true
  "a"@en < "b"@de => error
  "a"@en < "b" => error
  "a"@en = "a" || "1" = 1 => false
  "a"^^<x:t> = "a"^^<x:t> => true
  "a"^^<x:t> != "b"^^<x:t> => error
  false < "1"^^:boolean => true
  "1999-12-31T24:00:00-01:00"^^:dateTime = "2000-01-01T01:00:00.0Z"^^:dateTimeStamp => true
  "2000-01-01T00:00:00"^^:dateTime < "2000-01-01T00:00:00.00000000001Z"^^:dateTime => true
  "2000-01-01"^^:date = "2000-01-01Z"^^:date => error
  "-0044-03-15"^^:date < "0001-01-01Z"^^:date => true
  "1900-02-29"^^:date < "2000-02-29"^^:date => error`,
);

table(
  "arithmetic",
  `
  0.1 + 0.2 => 0.3
  1.5 + 1.5 => 3.0
  "1"^^:byte + "127"^^:byte => 128
  99999999999999999999 * 99999999999999999999 => 9999999999999999999800000000000000000001
  1 / 2 => 0.5
  2 / 3 => 0.666666666666666666666667
  1000000000000000000000000000001 / 2 => 500000000000000000000000000000.5
  1 / 0.0 => error
  -1 / 0e0 => "-INF"^^:double
  "0.1"^^:float + 0.2 => "3.0E-1"^^:float
  1e2 * 3 => 3.0E2
  -(0e0) => -0.0E0
  0 * -1 => 0
  +("07"^^:int) => 7
  "1" + 1 => error
  ABS(-1.50) => 1.5
  ROUND(-2.5) => "-2"^^:decimal
  ROUND(12345678901234567890.5) => "12345678901234567891"^^:decimal
  CEIL(-0.5) => "0"^^:decimal
  FLOOR(-0.5e0) => -1.0E0
  RAND() >= 0 && RAND() < 1 && DATATYPE(RAND()) = :double => true`,
);

table(
  "casts",
  `
  :integer(" 007 ") => 7
  :integer("1.0") => error
  :integer(-1.9e0) => -1
  :integer("INF"^^:double) => error
  :decimal("0.1"^^:float) => 0.1
  :decimal(1e-7) => 0.0000001
  :double(true) => 1.0E0
  :float(1e39) => "INF"^^:float
  :byte(127.9) => "127"^^:byte
  :byte(128) => error
  :boolean("NaN"^^:double) => false
  :boolean("yes") => error
  :string(1.50) => "1.5"
  :string(1e6) => "1.0E6"
  :string(<x:a>) => "x:a"
  :dateTime("1999-12-31T24:00:00+00:00") => "2000-01-01T00:00:00Z"^^:dateTime
  :date("2000-01-02T03:04:05-06:00"^^:dateTime) => "2000-01-02-06:00"^^:date
  :dateTime("2000-01-02"^^:date) => "2000-01-02T00:00:00"^^:dateTime
  :dateTime(1) => error
  :integer(1, 2) => error`,
);

table(
  "terms, strings and times",
  `
  IRI("../c") => <http://example.org/c>
  IRI("a b") => error
  STR(BNODE()) => error
  sameTerm(BNODE("a"), BNODE("a")) => true
  DATATYPE("a"@en) => <http://www.w3.org/1999/02/22-rdf-syntax-ns#langString>
  STRLANG("a", "EN-gb") => "a"@en-gb
  STRLANG("a", "") => error
  STRDT("a"@en, :string) => error
  STRLEN("a😀") => 2
  SUBSTR("😀😁😂"@en, 2, 1) => "😁"@en
  SUBSTR("abc", 0, 2) => "a"
  SUBSTR("abc", 2, -1) => ""
  STRBEFORE("abc"@en, "") => ""@en
  STRAFTER("abc"@en, "z") => ""
  CONTAINS("abc", "b"@en) => error
  CONCAT("a"@en, "b"@en) => "ab"@en
  CONCAT("a"@en, "b") => "ab"
  CONCAT() => ""
  UCASE("straße") => "STRASSE"
  ENCODE_FOR_URI("é (~)") => "%C3%A9%20%28~%29"
  LANGMATCHES("en-GB", "EN") && !LANGMATCHES("eng", "en") && !LANGMATCHES("", "*") => true
  MD5("abc") => "900150983cd24fb0d6963f7d28e17f72"
  SHA1("abc"@en) => error
  YEAR("1999-12-31T24:00:00"^^:dateTime) => 2000
  MONTH("2000-03-04"^^:date) => 3
  SECONDS("2000-01-01T00:00:01.50Z"^^:dateTime) => 1.5
  TIMEZONE("2000-01-01T00:00:00-05:30"^^:dateTime) => "-PT5H30M"^^:dayTimeDuration
  TIMEZONE("2000-01-01T00:00:00"^^:dateTime) => error
  TZ(NOW()) => "Z"`,
);

table(
  "signed zeros",
  `
  -0e0 - 0 => -0.0E0
  -0e0 -0 => -0.0E0
  -0e0 -5 * 0 => -0.0E0
  -0e0 - 0.0 => -0.0E0
  "-0"^^:float - 0 => "-0.0E0"^^:float
  -0e0 + -0 => 0.0E0
  -0e0 + -0e0 => -0.0E0
  0 - 0e0 => 0.0E0
  -0.0 * 1e0 => 0.0E0
  0 * -1e0 => -0.0E0
  1e0 / (0 * -1) => "INF"^^:double
  1e0 / -(0.0) => "INF"^^:double
  1e0 / CEIL(-0.5) => "INF"^^:double
  1e0 / ROUND(-0.4e0) => "-INF"^^:double
  ABS(-0e0) => 0.0E0
  :double("-0"^^:integer) => 0.0E0
  :decimal(-0e0) => 0.0
  :string(-0e0) => "-0"
  -0e0 = 0 && !(-0e0 < 0e0) => true`,
);

describe("the order of ORDER BY", () => {
  const ascending = String.raw`?u | BNODE("a") | <x:a> | <x:b> | "NaN"^^:double | "-INF"^^:float | -1 | -0e0; 0 | 1; 01; 1.0; 1e0
    | 9007199254740992; 9007199254740992e0 | 9007199254740993 | false; "0"^^:boolean | true
    | "-0808"^^:gYear | "-0044-03-15"^^:date | "1476"^^:gYear | "1999-01-01"^^:date
    | "2000"^^:gYear; "2000Z"^^:gYear | "2000-01"^^:gYearMonth | "2000-01-01"^^:date
    | "2000-01-01T01:00:00+01:00"^^:dateTime; "2000-01-01T00:00:00"^^:dateTime | "2000-01-01T00:00:00.5Z"^^:dateTime
    | "2000-01-02"^^:date | "12000"^^:gYear | "02:00:00+03:00"^^:time | "00:00:00"^^:time; "24:00:00"^^:time
    | "---02"^^:gDay | "--02"^^:gMonth | "--02-29"^^:gMonthDay | "-P1Y"^^:duration | "-PT1.5S"^^:duration
    | "P0M"^^:yearMonthDuration; "PT0S"^^:dayTimeDuration | "PT9M"^^:dayTimeDuration | "PT10M"^^:duration
    | "PT600.00000000000000001S"^^:duration | "P30D"^^:duration | "P1M"^^:duration | "P1Y"^^:duration; "P12M"^^:duration
    | "" | "a" | "a"@en | "\uFFFD" | "\U0001F600" | "x"^^:integer | "a"^^<x:t>`;
  const keys = ascending
    .split("|")
    .flatMap((tie, rank) => tie.split(";").map((text) => ({ rank, key: orderKey(evaluate(text)) })));

  test("is total, and ties exactly the equal values", () => {
    for (const left of keys) {
      for (const right of keys)
        expect(Math.sign(compareOrderKeys(left.key, right.key))).toBe(Math.sign(left.rank - right.rank));
    }
  });
});

test("only functions that give something new each time are not deterministic", () => {
  const texts = ["NOW() > ?a", "1 + RAND()", "BNODE(?a)", "EXISTS { OPTIONAL { BIND(afn:uuid() AS ?a) } }"];
  expect(texts.map((text) => isDeterministic(parse(text)))).toEqual([true, false, false, false]);
});

test("an evaluation that is paused goes on where it was, and draws nothing again", () => {
  const slow = (text) => String.raw`REPLACE(CONCAT("${"a".repeat(12)}-", ${text}), "^(a+)+\\1$|^a+-", "")`;
  let pauses = 0;
  let drawn = 0;
  const counting = { ...environment, blankNode: () => environment.blankNode(`n${drawn++}`) };
  const label = "afn:bnode(BNODE())";
  const compiled = compileExpression(
    parse(`CONCAT(${label}, ${slow(label)}, ${slow(label)})`),
    () => 0,
    counting,
    () => true,
  );
  const finished = () => {
    for (; ; pauses++) {
      try {
        return compiled([]).value;
      } catch (caught) {
        if (caught !== PAUSED) throw caught;
      }
    }
  };
  expect([finished(), finished()]).toEqual(["n0n1n2", "n3n4n5"]);
  expect(pauses).toBeGreaterThan(4);
});
