import { TartanError } from "@tartan/runtime/errors";

/** An error that says where in the text it is. Lines and columns count from 1, columns in code points. */
export function syntaxError(text: string, offset: number, cause: string): TartanError {
  let line = 1;
  let column = 1;
  for (let index = 0; index < offset; index++) {
    const code = text.charCodeAt(index);
    if (code === 0x0a || (code === 0x0d && text.charCodeAt(index + 1) !== 0x0a)) {
      line++;
      column = 1;
    } else if (code < 0xdc00 || code > 0xdfff) column++;
  }
  return new TartanError("invalid-argument", `Syntax error at line ${line}, column ${column}: ${cause}`);
}

/** Mistakes that the grammar finds late or cannot name: the text before the fault, the text from it on, and advice. */
const ADVICE: readonly (readonly [RegExp, RegExp, string])[] = [
  [/$/, /^[“”„‘’«»]/, "write strings in straight quotes"],
  [/$/, /^@(prefix|base)\b/i, "SPARQL writes PREFIX and BASE with no '@' and no final dot"],
  [/$/, /^<</, "quoted triples are not part of SPARQL 1.1"],
  [/=$/, /^=/, "equality is a single '='"],
  [
    /$/,
    /^<[a-z][\w+.-]*:[^<>\n]*[ "{}|^`][^<>\n]*>/i,
    'an IRI cannot hold a space or any of "{}|^`: percent-encode them',
  ],
];
const ADVICE_REACH = 200;

/** What to add to the cause of an unexpected token at `offset`, if the mistake is a common one. */
export function adviceAt(text: string, offset: number): string | undefined {
  const before = text.slice(Math.max(offset - ADVICE_REACH, 0), offset);
  const after = text.slice(offset, offset + ADVICE_REACH);
  const [, , advice] = ADVICE.find(([left, right]) => left.test(before) && right.test(after)) ?? [];
  return advice && `; ${advice}`;
}

/** A piece of the text, short enough for a message. */
export function excerpt(text: string): string {
  const [start] = /^[^\r\n]{0,40}/u.exec(text) as RegExpExecArray;
  return `'${start}${start.length < text.length ? "…" : ""}'`;
}
