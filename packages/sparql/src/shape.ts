/** Lets a cache serve all the queries that differ only in their constants, without parsing each. */
import { iri, type Term } from "@tartan/rdf";
import type { Query } from "./algebra.ts";
import { bodyStart, limitedTokens, type ParseOptions, queryFromTokens } from "./parse.ts";
import type { Token, Tokens } from "./syntax/lexer.ts";

export interface SplitQuery {
  /** Texts with equal shapes have equal `template()`s. Blanks, comments and prefixes are no part of it. */
  readonly shape: string;
  /** The IRIs and literals that were lifted out, decoded and resolved, in the order of the text. */
  readonly constants: readonly Term[];
  /**
   * Parses the query with a placeholder for each constant, so that `fillTemplate(template(), constants)` is what
   * `parseQuery` gives. A placeholder looks like an IRI, whatever it stands for. Throws as `parseQuery` does.
   */
  template(): Query;
}

/** No IRI in a query has a blank. */
const PLACEHOLDER = "constant ";

/** After these a constant is not a term of the algebra. */
const KEEPS_NEXT = new Set(["FROM", "NAMED", "LIMIT", "OFFSET"]);

/** Only tokenises, which is several times quicker than parsing. Throws as `parseQuery` does on a lexical error. */
export function splitQuery(text: string, options: Omit<ParseOptions, "parameters"> = {}): SplitQuery {
  const source = limitedTokens(text, options);
  const { tokens } = source;
  const start = bodyStart(source);
  // The text of a SERVICE is cut from the tokens, so its constants and their spelling must stay.
  const verbatim = tokens.some((token) => token.type === "SERVICE");
  const lifted: number[] = [];
  let shape = JSON.stringify(finalBase(source, start) ?? options.baseIri ?? null);
  for (let index = start; index < tokens.length; index++) {
    const token = tokens[index];
    const lifts = !verbatim && isLiftable(tokens, index);
    if (lifts) lifted.push(index);
    shape += ` ${lifts ? `%${token.type}` : spelling(source.text, token)}`;
  }
  return {
    shape,
    constants: lifted.map((index) => tokens[index].term as Term),
    template: (): Query => queryFromTokens(withPlaceholders(source, lifted), options),
  };
}

/** Which of the constants this term of a template stands for, if it is a placeholder. */
export function placeholderIndex(term: { readonly kind: string; readonly value: string }): number | undefined {
  return term.kind === "iri" && term.value.startsWith(PLACEHOLDER)
    ? Number(term.value.slice(PLACEHOLDER.length))
    : undefined;
}

/**
 * A copy of a template, or of any plain data made from one, with constants in the place of the placeholders. Those
 * whose constant is undefined stay.
 */
export function fillTemplate<Tree>(template: Tree, constants: readonly (Term | undefined)[]): Tree {
  if (typeof template !== "object" || template === null) return template;
  if (Array.isArray(template)) return template.map((item) => fillTemplate(item, constants)) as Tree;
  if ("kind" in template && "value" in template)
    return (constants[placeholderIndex(template as Term) ?? -1] ?? template) as Tree;
  const copy: Tree = { ...template };
  for (const key in copy) copy[key] = fillTemplate(copy[key], constants);
  return copy;
}

function isLiftable(tokens: readonly Token[], index: number): boolean {
  if (!tokens[index].term || KEEPS_NEXT.has(tokens[index - 1]?.type) || tokens[index - 2]?.type === "SEPARATOR")
    return false;
  const namesFunction = tokens[index + 1].type === "(" || tokens[index + 1].type === "NIL";
  return tokens[index].type !== "IRI" || !namesFunction;
}

function spelling(text: string, { start, end, term }: Token): string {
  const written = text.slice(start, end);
  return term ? JSON.stringify([term, term.kind === "iri" ? "" : written]) : written;
}

function finalBase({ tokens }: Tokens, end: number): string | undefined {
  for (let index = end - 1; index >= 0; index--)
    if (tokens[index].type === "BASE") return tokens[index + 1].term?.value;
  return undefined;
}

function withPlaceholders({ text, tokens }: Tokens, lifted: readonly number[]): Tokens {
  const replaced = [...tokens];
  for (const [number, index] of lifted.entries()) {
    const token = tokens[index];
    // The grammar rebuilds strings and integers from their text, and passes other constants through.
    const type = token.type === "STRING" || token.type === "INTEGER" ? "LITERAL" : token.type;
    replaced[index] = { ...token, type, term: iri(PLACEHOLDER + number) };
  }
  return { text, tokens: replaced };
}
