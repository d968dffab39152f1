import type { Term } from "@tartan/rdf";
import { TartanError } from "@tartan/runtime/errors";
import type { Expression, Pattern, Query, Update } from "./algebra.ts";
import { DEFAULT_MAX_DEPTH } from "./defaults.ts";
import { parseTokens } from "./syntax/grammar.ts";
import { type Tokens, tokenize } from "./syntax/lexer.ts";
import { Context } from "./translate/context.ts";
import { translateGroup } from "./translate/pattern.ts";
import { translateQuery } from "./translate/query.ts";
import { translateOperation } from "./translate/update.ts";
import { childExpressions, childPatterns, patternExpressions } from "./traverse.ts";

export interface ParseOptions {
  readonly baseIri?: string;
  /** Terms that take the place of the variables so named (without `?`), wherever they occur. */
  readonly parameters?: Readonly<Record<string, Term>>;
  /** How deep brackets of any kind may nest. */
  readonly maxDepth?: number;
}

/** Each OPTIONAL, BIND or `+` in a chain makes the algebra one deeper with no bracket, so it may be this much deeper. */
const ALGEBRA_DEPTH_FACTOR = 5;

/** @throws TartanError `invalid-argument` with line, column and cause, or `limit-exceeded`. */
export function parseQuery(text: string, options: ParseOptions = {}): Query {
  const source = limitedTokens(text, options);
  return withinStack(() => {
    const node = parseTokens(source, options.baseIri);
    const context: Context = new Context(source, translateGroup, options.parameters);
    if (node.type !== "query") {
      context.fail(
        bodyStart(source),
        `expected a query, but ${node.updates.length > 0 ? "this is an update" : "found none"}`,
      );
    }
    const query = translateQuery(node, context);
    checkDepth(query.pattern, options);
    return query;
  });
}

/** @throws TartanError as `parseQuery` does. */
export function parseUpdate(text: string, options: ParseOptions = {}): Update {
  const source = limitedTokens(text, options);
  return withinStack(() => {
    const node = parseTokens(source, options.baseIri);
    const context: Context = new Context(source, translateGroup, options.parameters);
    if (node.type !== "update") context.fail(bodyStart(source), "expected an update, but this is a query");
    const operations = node.updates.map((operation) => translateOperation(operation, context));
    for (const operation of operations) if (operation.type === "modify") checkDepth(operation.pattern, options);
    return { operations };
  });
}

export function limitedTokens(text: string, { baseIri, maxDepth = DEFAULT_MAX_DEPTH }: ParseOptions): Tokens {
  const source = withinStack(() => tokenize(text, baseIri));
  let depth = 0;
  for (const { type } of source.tokens) {
    if (type === "}" || type === ")" || type === "]") depth--;
    else if ((type === "{" || type === "(" || type === "[") && ++depth > maxDepth) {
      throw tooDeep(`nests brackets more than ${maxDepth} deep`);
    }
  }
  return source;
}

/** The index of the first token after the declarations. */
export function bodyStart({ tokens }: Tokens): number {
  let index = 0;
  while (tokens[index].type === "BASE" || tokens[index].type === "PREFIX")
    index += tokens[index].type === "BASE" ? 2 : 3;
  return index;
}

/** Everything that handles the algebra recurses over it, and relies on this bound. */
function checkDepth(root: Pattern, { maxDepth = DEFAULT_MAX_DEPTH }: ParseOptions): void {
  const limit = maxDepth * ALGEBRA_DEPTH_FACTOR;
  let level: (Pattern | Expression)[] = [root];
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > limit) throw tooDeep(`chains more than ${limit} operators`);
    level = level.flatMap(operands);
  }
}

function operands(node: Pattern | Expression): readonly (Pattern | Expression)[] {
  if (node.type === "exists") return [node.pattern];
  if (node.type === "call" || node.type === "variable" || node.type === "constant") return childExpressions(node);
  return [...childPatterns(node), ...patternExpressions(node)];
}

/** A chain far beyond the limit exhausts the stack before there is a tree to measure. */
function withinStack<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof RangeError ? tooDeep("chains too many operators") : error;
  }
}

function tooDeep(problem: string): TartanError {
  return new TartanError("limit-exceeded", `The request ${problem} (--max-query-depth)`);
}
