/** Lets a cache serve all the queries that differ only in their constants, without parsing each. */
import type { Term } from "@tartan/rdf";
import { bodyStart, limitedTokens, type ParseOptions } from "./parse.ts";
import type { Token, Tokens } from "./syntax/lexer.ts";

export interface SplitQuery {
  /**
   * Texts with equal shapes parse to the same algebra, but for having each its own constants in the same places.
   * Blanks, comments and prefixes are no part of a shape.
   */
  readonly shape: string;
  /** The IRIs and literals that were lifted out, decoded and resolved, in the order of the text. */
  readonly constants: readonly Term[];
}

/** After these a constant is not a term of the algebra. */
const KEEPS_NEXT = new Set(["FROM", "NAMED", "LIMIT", "OFFSET"]);

/** Only tokenises, which is much quicker than parsing. Throws as `parseQuery` does on a lexical error. */
export function splitQuery(text: string, options: ParseOptions = {}): SplitQuery {
  const source = limitedTokens(text, options);
  const start = bodyStart(source);
  const tokens = source.tokens.slice(start);
  // The text of a SERVICE is cut from the tokens, so its constants and their spelling must stay.
  const verbatim = tokens.some((token) => token.type === "SERVICE");
  // An IRI that stays in one place stays in all, so that a caller can find a lifted one by its value.
  const staying = new Set<string>();
  for (const [index, { term }] of tokens.entries()) {
    if (term?.kind === "iri" && !isLiftable(tokens, index)) staying.add(term.value);
  }
  const constants: Term[] = [];
  let shape = JSON.stringify(finalBase(source, start) ?? options.baseIri ?? null);
  for (const [index, token] of tokens.entries()) {
    const { term } = token;
    const lifts = term && !verbatim && isLiftable(tokens, index) && !(staying.size > 0 && staying.has(term.value));
    if (lifts) constants.push(term);
    shape += ` ${lifts ? placeholder(token, source.text) : spelling(source.text, token)}`;
  }
  return { shape, constants };
}

function isLiftable(tokens: readonly Token[], index: number): boolean {
  if (KEEPS_NEXT.has(tokens[index - 1]?.type) || tokens[index - 2]?.type === "SEPARATOR") return false;
  const mayNameFunction = tokens[index + 1].type === "(" || tokens[index + 1].type === "NIL";
  return tokens[index].type !== "IRI" || !mayNameFunction;
}

/** The sign of a number can be an operator. */
function placeholder({ type, start }: Token, text: string): string {
  return `%${type}${type === "SIGNED_NUMBER" ? text[start] : ""}`;
}

function spelling(text: string, { start, end, term }: Token): string {
  const written = text.slice(start, end);
  return term ? JSON.stringify([term, term.kind === "iri" ? "" : written]) : written;
}

function finalBase({ tokens }: Tokens, end: number): string | undefined {
  const index = tokens.findLastIndex((token, at) => at < end && token.type === "BASE");
  return index < 0 ? undefined : tokens[index + 1].term?.value;
}
