import { expect, test } from "vitest";
import { parse, table } from "../expression/evaluate.fixture.ts";

table(
  "fn:",
  String.raw`
  fn:upper-case("ada"@en) => "ADA"@en
  fn:upper-case("a", "b") => error
  fn:substring("12345", 1.5, 2.6) => "234"
  fn:string-length("a😀") => 2
  fn:concat("a"@en, 01, <x:b>) => "a1x:b"
  fn:concat("a", ?u) => error
  fn:string(1.50) => "1.5"
  fn:compare("abc", "abd") => -1
  fn:codepoint-equal("a", "a") => true
  fn:codepoints-to-string(128512) => "😀"
  fn:codepoints-to-string(55296) => error
  fn:contains-token("red\tgreen", " green ") && !fn:contains-token("red green", "red green") => true
  fn:normalize-space(" a \n b\u00A0 ") => "a b\u00A0"
  fn:normalize-unicode("e\u0301") => "é"
  fn:normalize-unicode("ﬁ", " nfkd ") => "fi"
  fn:normalize-unicode("a", "other") => error
  fn:translate("--a😀a-", "a😀a-", "AB") => "ABA"
  fn:matches("Abc", "^a", "i") && fn:starts-with("ab", "a") && fn:ends-with("ab", "b") => true
  fn:replace("abc", "b", "[$0]") => "a[b]c"
  fn:iri-to-uri("http://e/~é a%20#😀") => "http://e/~%C3%A9%20a%20#%F0%9F%98%80"
  fn:escape-html-uri("a é<") => "a %C3%A9<"
  fn:resolve-uri("../c", "http://h/a/b/") => "http://h/a/c"^^:anyURI
  fn:resolve-uri("c") => "http://example.org/a/c"^^:anyURI
  fn:not("") && fn:boolean(1) && fn:true() && !fn:false() => true
  fn:not(<x:a>) => error
  fn:number("12") => 1.2E1
  fn:number("twelve") => "NaN"^^:double
  fn:ceiling(1.2) => "2"^^:decimal
  fn:round(1.125, 2) => 1.13
  fn:round(-1.125, 2) => -1.12
  fn:round(8452, -2) => 8500
  fn:round(8452, -999999999999) => 0
  fn:round(1.5, 999999999999) => 1.5
  fn:round(35.425e0, 2) => 3.542E1
  fn:round(-0.001e0, 2) => -0.0E0
  fn:round(1.5, 0.5) => error
  fn:round-half-to-even(2.5) => "2"^^:decimal
  fn:round-half-to-even(35612.25, -2) => "35600"^^:decimal
  fn:round-half-to-even("150.015"^^:float, 2) => "1.5001E2"^^:float
  fn:numeric-mod(-10, 3) => -1
  fn:numeric-mod(4.5, 1.2) => 0.9
  fn:numeric-mod(1, 0) => error
  fn:numeric-integer-divide(-3.5, 3) => -1
  fn:numeric-integer-divide(1e0, 0) => error`,
);

table(
  "math:",
  `
  math:pi() => 3.141592653589793E0
  math:sqrt(16) => 4.0E0
  math:sqrt(-1) => "NaN"^^:double
  math:sqrt(-0e0) => -0.0E0
  math:sqrt("4") => error
  math:pow(2, 10) => 1.024E3
  math:pow(1, "NaN"^^:double) + math:pow(-1, "INF"^^:double) => 2.0E0
  math:exp10(308) => 1.0E308
  math:log(0) => "-INF"^^:double
  math:log10(1000) + math:log(math:exp(0)) => 3.0E0
  math:sin(0) + math:cos(0) + math:tan(0) + math:asin(0) + math:acos(1) + math:atan(0) => 1.0E0
  math:atan2(-0e0, -1) => -3.141592653589793E0`,
);

table(
  "afn:",
  `
  afn:localname(<http://e/ns#a.b-1>) => "a.b-1"
  afn:namespace(<http://e/ns#a>) => "http://e/ns#"
  afn:localname(<http://e/1a>) => "a"
  afn:localname(<http://e/a%C3%A9b>) => "b"
  afn:localname(<http://e/>) => ""
  <http://jena.hpl.hp.com/ARQ/function#localname>(<urn:x:name>) => "name"
  afn:localname("a") => error
  afn:substr("hello", 1, 3) => "el"
  afn:substring("hello", 6) => error
  afn:strjoin("-", "a", 1, "b"@en) => "a-1-b"
  afn:sha1sum("abc"@en) => "a9993e364706816aba3e25717850c26c9cd0d89d"
  afn:min(2, 1.5) => 1.5
  afn:max(2, 1.5) => 2
  afn:max(2, "NaN"^^:double) => "NaN"^^:double
  afn:e() => 2.718281828459045E0
  afn:now() = NOW() => true`,
);

test.each([
  ["STR(1, 2)", "STR takes 1 argument"],
  ["uri()", "uri takes 1 argument"],
  ["RAND(1)", "RAND takes 0 arguments"],
  ["BNODE(1, 2)", "BNODE takes 0 or 1 arguments"],
  ["ADJUST(NOW())", "ADJUST takes 2 arguments"],
])("the parser refuses %s", (text, message) => expect(() => parse(text)).toThrow(message));
