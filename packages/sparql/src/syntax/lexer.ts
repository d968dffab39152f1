import {
  type Iri,
  iri,
  isWritableIri,
  languageLiteral,
  literal,
  RDF_LANG_STRING,
  resolveIri,
  type Term,
} from "@tartan/rdf";
import { XSD_BOOLEAN, XSD_DECIMAL, XSD_DOUBLE, XSD_INTEGER } from "@tartan/rdf/xsd";
import {
  commentEnd,
  decodeBareEscapes,
  delimiterAt,
  iriEnd,
  LONE_SURROGATE,
  stringEnd,
  unescapeRange,
} from "./escapes.ts";
import { KEYWORD, KEYWORDS } from "./keywords.ts";
import { adviceAt, excerpt, syntaxError } from "./source.ts";

export interface Token {
  /** A keyword's or a sign's terminal in the grammar, or the kind of a name or a constant. */
  readonly type: string;
  readonly start: number;
  readonly end: number;
  /** What an `IRI`, a `STRING`, an `INTEGER`, a `SIGNED_NUMBER` or any other `LITERAL` stands for. */
  readonly term?: Term;
}

export interface Tokens {
  /** The text that the offsets refer to. */
  readonly text: string;
  /** The last is `EOF`. */
  readonly tokens: readonly Token[];
}

// https://www.w3.org/TR/sparql11-query/#rPN_CHARS_BASE, in UTF-16 units: the text has no lone surrogates.
const LETTER =
  "A-Za-z\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C\\u200D\\u2070-\\u218F" +
  "\\u2C00-\\u2FEF\\u3001-\\uDB7F\\uDC00-\\uDFFF\\uF900-\\uFDCF\\uFDF0-\\uFFFD";
const FIRST = `${LETTER}_0-9`;
const INNER = `${FIRST}\\u00B7\\u0300-\\u036F\\u203F\\u2040`;
const NAME_TAIL = `(?:[${INNER}.-]*[${INNER}-])?`;
const LOCAL_ESCAPE = "%[0-9A-Fa-f]{2}|\\\\[_~.\\-!$&'()*+,;=/?#@%]";

const PREFIX = new RegExp(`(?:[${LETTER}]${NAME_TAIL})?:`, "y");
const NAME_RUN = new RegExp(`[${INNER}.-]*`, "y");
const LOCAL_NAME = new RegExp(`(?:[${FIRST}:]|${LOCAL_ESCAPE})(?:\\.*(?:[${INNER}:-]+|${LOCAL_ESCAPE}))*`, "y");
const BLANK_NODE_LABEL = new RegExp(`_:[${FIRST}]${NAME_TAIL}`, "y");
const VARIABLE = new RegExp(`[?$][${FIRST}][${INNER}]*`, "y");
const NUMBER = /[+-]?(?:\d+\.\d*[eE][+-]?\d+|(?:\d*\.)?\d+(?:[eE][+-]?\d+)?)/y;
const LANGUAGE_TAG = /@[a-zA-Z]+(?:-[a-zA-Z0-9]+)*/y;
const SIGN = /\|\||&&|[!<>]=|[{}()[\];,.*/|^?+\-!=<>]/y;

/** Pairs of tokens that are one terminal, whatever blanks and comments come between them. */
const PAIRS: ReadonlyMap<string, Readonly<Record<string, string>>> = new Map<string, Record<string, string>>([
  ["DATA", { INSERT: "INSERTDATA", DELETE: "DELETEDATA" }],
  ["WHERE", { DELETE: "DELETEWHERE" }],
  [")", { "(": "NIL" }],
  ["]", { "[": "ANON" }],
]);

/** Cuts a query or an update into tokens in linear time, with every constant decoded and resolved. */
export function tokenize(source: string, baseIri: string | undefined): Tokens {
  const text = decodeBareEscapes(source.startsWith("\uFEFF") ? source.slice(1) : source);
  const broken = text.search(LONE_SURROGATE);
  if (broken >= 0) throw syntaxError(text, broken, "half of a surrogate pair is not a character");
  return { text, tokens: new Lexer(text, baseIri).run() };
}

class Lexer {
  private readonly text: string;
  private readonly tokens: Token[] = [];
  private readonly prefixes = new Map<string, string>();
  private baseIri: string | undefined;
  private position = 0;
  /** No prefix starts before this offset. Without it, a long run such as `1-a-a-a` would be searched again and again. */
  private noPrefixBefore = 0;

  constructor(text: string, baseIri: string | undefined) {
    this.text = text;
    this.baseIri = baseIri;
  }

  run(): Token[] {
    for (this.skipBlanks(); this.position < this.text.length; this.skipBlanks()) this.readToken();
    this.push("EOF", this.position);
    return this.tokens;
  }

  private readToken(): void {
    const start = this.position;
    const first = this.text[start];
    if (first === '"' || first === "'") this.readLiteral();
    else if ((first === "?" || first === "$") && this.skip(VARIABLE)) this.push("VAR", start);
    else if (first === "_" && this.skip(BLANK_NODE_LABEL)) this.push("BLANK_NODE_LABEL", start);
    else if (first <= "9" && this.skip(NUMBER)) this.pushNumber(start);
    else {
      const name = this.readIri();
      if (name) this.push("IRI", start, name);
      else if (this.skip(SIGN)) this.push(this.text.slice(start, this.position), start);
      else this.readKeyword();
    }
  }

  private readKeyword(): void {
    const { text, position: start } = this;
    if (!this.skip(KEYWORD)) {
      if (text[start] !== "a") throw this.unexpected();
      this.position++;
      this.push("a", start);
      return;
    }
    const word = text.slice(start, this.position);
    const type = KEYWORDS.get(word.toUpperCase()) as string;
    if (type === "BOOLEAN") this.push("LITERAL", start, literal(word.toLowerCase(), XSD_BOOLEAN));
    else this.push(type, start);
    if (type === "BASE") this.baseIri = this.readDeclaredIri();
    if (type === "PREFIX") this.readPrefixDeclaration();
  }

  private readPrefixDeclaration(): void {
    const start = this.skipBlanks();
    if (!this.skip(PREFIX)) throw this.error(start, "expected a prefix that ends in ':' after PREFIX");
    const prefix = this.text.slice(start, this.position);
    this.push("PNAME_NS", start);
    this.prefixes.set(prefix, this.readDeclaredIri());
  }

  private readDeclaredIri(): string {
    const start = this.skipBlanks();
    const name = this.text[start] === "<" ? this.readIri() : undefined;
    if (!name) throw this.error(start, "expected an IRI between '<' and '>', with no blank in it");
    this.push("IRI", start, name);
    return name.value;
  }

  private readIri(): Iri | undefined {
    const { text, position: start } = this;
    if (text[start] !== "<") return this.readPrefixedName();
    const end = iriEnd(text, start);
    if (end < 0) return undefined;
    this.position = end;
    const reference = unescapeRange(text, start + 1, end - 1);
    if (reference.length < end - start - 2 && (!isWritableIri(reference) || text.slice(start, end).includes("\\'"))) {
      throw this.error(start, "this IRI has an escape for a character that IRIs cannot hold");
    }
    const resolved = resolveIri(reference, this.baseIri);
    if (resolved !== undefined) return iri(resolved);
    throw this.error(start, `${excerpt(text.slice(start, end))} is a relative IRI, and there is no BASE`);
  }

  private readPrefixedName(): Iri | undefined {
    const { text, position: start } = this;
    if (start < this.noPrefixBefore) return undefined;
    if (!this.skip(PREFIX)) {
      if (text[start] >= "A" && this.skip(NAME_RUN)) this.noPrefixBefore = this.position;
      this.position = start;
      return undefined;
    }
    const localStart = this.position;
    const prefix = text.slice(start, localStart);
    const namespace = this.prefixes.get(prefix);
    if (namespace === undefined) {
      // What was meant for an IRI and is not one reads as a '<' and then a prefixed name.
      const advice = text[start - 1] === "<" ? adviceAt(text, start - 1) : undefined;
      if (advice) throw this.error(start - 1, `unexpected '<'${advice}`);
      throw this.error(start, `the prefix ${excerpt(prefix)} is not declared`);
    }
    this.skip(LOCAL_NAME);
    const local = text.slice(localStart, this.position);
    return iri(namespace + (local.includes("\\") ? local.replaceAll("\\", "") : local));
  }

  private readLiteral(): void {
    const { text, position: start } = this;
    const quotes = delimiterAt(text, start).length;
    const end = stringEnd(text, start);
    const value = unescapeRange(text, start + quotes, end - quotes);
    this.position = end;
    const suffix = this.skipBlanks();
    if (this.skip(LANGUAGE_TAG)) {
      this.push("LITERAL", start, languageLiteral(value, text.slice(suffix + 1, this.position)));
    } else if (text.startsWith("^^", suffix)) {
      this.position += 2;
      const datatypeStart = this.skipBlanks();
      const datatype = this.readIri()?.value;
      if (datatype === undefined) throw this.error(datatypeStart, "expected the IRI of a datatype after '^^'");
      if (datatype === RDF_LANG_STRING) throw this.error(start, "an rdf:langString needs a language tag");
      this.push("LITERAL", start, literal(value, datatype));
    } else {
      this.position = end;
      this.push("STRING", start, literal(value));
    }
  }

  private pushNumber(start: number): void {
    const lexical = this.text.slice(start, this.position);
    const datatype = /e/i.test(lexical) ? XSD_DOUBLE : lexical.includes(".") ? XSD_DECIMAL : XSD_INTEGER;
    const unsigned = datatype === XSD_INTEGER ? "INTEGER" : "LITERAL";
    this.push(lexical[0] === "+" || lexical[0] === "-" ? "SIGNED_NUMBER" : unsigned, start, literal(lexical, datatype));
  }

  private push(type: string, start: number, term?: Term): void {
    const { tokens, position: end } = this;
    const previous = tokens[tokens.length - 1];
    const pair = previous && PAIRS.get(type)?.[previous.type];
    if (pair) tokens[tokens.length - 1] = { type: pair, start: previous.start, end, term };
    else tokens.push({ type, start, end, term });
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    if (!pattern.test(this.text)) return false;
    this.position = pattern.lastIndex;
    return true;
  }

  private skipBlanks(): number {
    for (;;) {
      const code = this.text.charCodeAt(this.position);
      if (code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d) this.position++;
      else if (code === 0x23) this.position = commentEnd(this.text, this.position);
      else return this.position;
    }
  }

  /** Names the whole word, though a keyword may have matched its beginning. */
  private unexpected(): Error {
    const { text, position } = this;
    const code = text.codePointAt(position) as number;
    if (/[\p{C}\p{Z}]/u.test(String.fromCodePoint(code))) {
      return this.error(position, `unexpected character U+${code.toString(16).toUpperCase().padStart(4, "0")}`);
    }
    let start = position;
    while (/\w/.test(text[start]) && /\w/.test(text[start - 1] ?? "")) start--;
    const [word] = /^(?:\w+|.)/su.exec(text.slice(start)) as RegExpExecArray;
    return this.error(start, `unexpected ${excerpt(word)}${adviceAt(text, start) ?? ""}`);
  }

  private error(offset: number, cause: string): Error {
    return syntaxError(this.text, offset, cause);
  }
}
