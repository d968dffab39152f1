import { EventEmitter } from "node:events";
import type { DataFactory, Literal, NamedNode, Quad } from "@rdfjs/types";
import { Parser } from "n3";
import { NOT_IN_TURTLE_IRI, resolveIri } from "../../../iri.ts";
import { LEFTOVER_CHARACTERS } from "../../leftovers.ts";
import { excerpt, Refusal } from "../../refusal.ts";
import { noBase } from "../quad-sink.ts";

export interface Token {
  type: string;
  value: string;
  readonly line: number;
}

export type ParseError = Error & { readonly context: { readonly line: number } };

export interface N3Callbacks {
  onQuad(error: ParseError | null, quad: Quad | null): void;
  onToken(token: Token): void;
}

/** What the directives so far have set. */
export interface Declarations {
  readonly base: string | undefined;
  readonly prefixes?: Readonly<Record<string, string>>;
}

/** What n3 has beyond its published types. */
interface Internals {
  readonly _lexer: Lexer;
  readonly _base: string;
  readonly _prefixes: Record<string, string>;
  readonly _literalValue: string;
  readonly _contextStack: readonly unknown[];
  readonly _readCallback: unknown;
  readonly _readInTopContext: unknown;
  readonly _readBeforeTopContext: unknown;
  _readEntity(token: Token): NamedNode;
  _resolveRelativeIRI(reference: string): string;
  _completeLiteral(token: Token, component?: string): { token: Token | null; literal: Literal; readCb: boolean };
  parse(input: EventEmitter, callbacks: N3Callbacks): void;
}

interface Lexer {
  /** What is not a token yet. */
  readonly _input: string | undefined;
  readonly _previousMarker: string | undefined;
  _line: number;
  /** Not n3's own: the line on which `_input` starts. */
  firstLine: number;
  _unescapedIri: RegExp;
  _unescape(text: string, replacements: object): string | null;
  _syntaxError(issue: string | null, message?: string): Error;
  _tryTokenizeToEnd(callback: unknown, inputFinished: boolean): void;
  tokenize(input: EventEmitter, callback: unknown): void;
}

const IRI_WITH_ESCAPES = /<([^\0- <>"{}|^`\\]*(?:\\[uU][^\0- <>"{}|^`\\]*)*)>[ \t]*/y;
/** An escaped backslash is matched too, so that what follows it is not misread. */
const ESCAPED_PAIR = /\\\\|\\u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}/g;
const LEFTOVERS = new RegExp(`([${LEFTOVER_CHARACTERS}]+)`);
/** How often each character may be looked at again, so that a string that is full of leftovers takes linear time. */
const SECOND_LOOKS = 16;

/** n3's streaming parser, made to take every term that the other readers take. It parses within `write` and `end`. */
export class N3Parser {
  private readonly input = new EventEmitter();
  private readonly parser: Internals;
  private readonly lexer: Lexer;
  private onLexed: unknown;
  private looksLeft = 0;

  constructor(format: string, factory: DataFactory, declared: Declarations, line: number, callbacks: N3Callbacks) {
    const parser = new Parser({ format, baseIRI: declared.base, factory, blankNodePrefix: "" }) as unknown as Internals;
    this.parser = parser;
    this.lexer = parser._lexer;
    this.repairParser(factory);
    this.repairLexer();
    parser.parse(this.input, {
      onQuad: callbacks.onQuad,
      onToken: (token: Token): void => {
        if (token.type === "@version" && this.lexer._previousMarker === "literal") {
          Object.assign(token, { type: "langcode", value: "version" });
        }
        callbacks.onToken(token);
        if (token.type.endsWith("IRI") && token.value.includes("\\")) token.value = this.unescapedIri(token.value);
      },
    });
    Object.assign(parser._prefixes, declared.prefixes);
    this.lexer._line = line;
  }

  get declarations(): Declarations {
    return { base: this.parser._base || undefined, prefixes: this.parser._prefixes };
  }

  /** Whether all that was written is whole statements, outside any graph. */
  get isBetweenStatements(): boolean {
    const { _readCallback: next, _readInTopContext, _readBeforeTopContext, _contextStack } = this.parser;
    const atTop = (next === _readInTopContext || next === _readBeforeTopContext) && _contextStack.length === 0;
    return atTop && /^\s*(#.*\s*)?$/.test(this.lexer._input ?? "");
  }

  write(text: string): void {
    this.looksLeft += SECOND_LOOKS * text.length;
    for (const [index, part] of text.split(LEFTOVERS).entries()) {
      this.input.emit("data", index % 2 === 1 && this.isBetweenTokens() ? " " : part);
    }
  }

  end(): void {
    this.input.emit("end");
  }

  private isBetweenTokens(): boolean {
    const { lexer } = this;
    if (lexer._input === undefined) return true;
    if (lexer._input.length > this.looksLeft) return false;
    this.looksLeft -= lexer._input.length;
    // After a long token the lexer waits for as much again before it goes on.
    lexer._tryTokenizeToEnd(this.onLexed, false);
    return /^[\s.]*$/.test(lexer._input);
  }

  private repairParser(factory: DataFactory): void {
    const { parser } = this;
    // n3 lets a relative IRI through when there is no base, and resolves against `http://host` wrongly.
    parser._resolveRelativeIRI = (reference: string): string => {
      const resolved = resolveIri(reference, parser._base);
      if (resolved === undefined) throw noBase(reference);
      return resolved;
    };
    // It refuses what RDF 1.1's grammar allows: a subtag of more than eight letters, and `^^rdf:langString`.
    const complete = parser._completeLiteral.bind(parser);
    parser._completeLiteral = (token, component) => {
      const text = parser._literalValue;
      if (token.type === "langcode") {
        return { ...complete({ ...token, value: "und" }, component), literal: factory.literal(text, token.value) };
      }
      if (token.type !== "type" && token.type !== "typeIRI") return complete(token, component);
      return { token: null, literal: factory.literal(text, parser._readEntity(token)), readCb: false };
    };
  }

  private repairLexer(): void {
    const { lexer } = this;
    const { _unescape, _syntaxError, _tryTokenizeToEnd, tokenize } = lexer;
    // Escapes are left in an IRI for `unescapedIri`, since n3 would refuse those of `|`, `^` and the like.
    lexer._unescapedIri = IRI_WITH_ESCAPES;
    lexer._unescape = (text, replacements) =>
      _unescape(text.includes("\\u") ? text.replace(ESCAPED_PAIR, joinedPair) : text, replacements);
    // n3 quotes a bad token up to the first space of any kind, though that space may be the fault.
    lexer._syntaxError = (issue, message) => _syntaxError.call(lexer, withOddSpace(issue ?? "", lexer), message);
    lexer._tryTokenizeToEnd = (callback, inputFinished) => {
      lexer.firstLine = lexer._line;
      _tryTokenizeToEnd.call(lexer, callback, inputFinished);
    };
    lexer.tokenize = (input, callback) => {
      this.onLexed = callback;
      tokenize.call(lexer, input, callback);
    };
  }

  private unescapedIri(text: string): string {
    const value = this.lexer._unescape(text, {});
    if (value === null) throw new Refusal(`the IRI <${excerpt(text)}> has an escape that is not valid`);
    if (!NOT_IN_TURTLE_IRI.test(value)) return value;
    throw new Refusal(
      `the IRI <${excerpt(text)}> has an escaped space, < or >, which only N-Triples and N-Quads allow`,
    );
  }
}

/** Adds the space that follows the token on the lexer's line, unless that is one that Turtle knows. */
function withOddSpace(token: string, { _input = "", _line, firstLine }: Lexer): string {
  const line = _input.split(/\r\n?|\n/, _line - firstLine + 1).at(-1) ?? "";
  const spaces = [...line.matchAll(/[^\S \t]/g)];
  return token + (spaces.find(({ index }) => line.endsWith(token, index))?.[0] ?? "");
}

function joinedPair(escapes: string): string {
  return escapes.length === 2 ? escapes : (JSON.parse(`"${escapes}"`) as string);
}
