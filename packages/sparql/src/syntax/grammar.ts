/** The one module that imports sparqljs. It runs that parser on our tokens, with some of its actions repaired. */
import { type Iri, iri, type Literal, literal } from "@tartan/rdf";
import sparqljs from "sparqljs";
import type { Token, Tokens } from "./lexer.ts";
import { REPAIRS, type Reduction, type Repair } from "./repairs.ts";
import { adviceAt, excerpt, syntaxError } from "./source.ts";
import type { BlankNodeNode, RequestNode } from "./tree.ts";

/** Jison carries these from tokens to productions. We put token indexes in them. */
interface Location {
  readonly first_column: number;
  readonly last_column: number;
}

interface JisonLexer {
  yytext: unknown;
  yylloc: Location;
  setInput(): void;
  lex(): number;
}

type ActionArguments = [unknown, unknown, unknown, unknown, production: number, values: unknown[], unknown];
type Action = (this: { $: unknown; _$: Location }, ...args: ActionArguments) => unknown;

interface JisonParser {
  readonly symbols_: Readonly<Record<string, number>>;
  readonly productions_: readonly (readonly [nonterminal: number, length: number])[];
  readonly yy: { parseError?: (message: string, details: { expected: string[] }) => never };
  lexer: JisonLexer;
  performAction: Action;
  parse(text: string): RequestNode;
}

const ACCEPTING_PRODUCTION = 1;

/** The terminals that stand for our constants. Any literal may come wherever a boolean may. */
const TERMINALS: Readonly<Record<string, string>> = {
  IRI: "IRIREF",
  STRING: "STRING_LITERAL1",
  SIGNED_NUMBER: "INTEGER_POSITIVE",
  LITERAL: "BOOLEAN",
  // Only valid after INSERT or DELETE, where the lexer makes one token of the two.
  DATA: "error",
};

/** How messages name terminals. The empty ones belong to SPARQL-star, or to a literal's token. */
const DESCRIPTIONS: readonly (readonly [RegExp, string])[] = [
  [/^(<<|>>|\{\||\|\}|\^\^|LANGTAG|.*_STAR)$/, ""],
  [/^(IRIREF|PNAME_..)$/, "an IRI"],
  [/^VAR$/, "a variable"],
  [/^(BLANK_NODE_LABEL|ANON|\[)$/, "a blank node"],
  [/^(INTEGER|DECIMAL|DOUBLE)/, "a number"],
  [/^(STRING_|BOOLEAN)/, "a literal"],
  [/^(FUNC_.*|BOUND|BNODE|CONCAT|COALESCE|SUBSTR|REGEX|REPLACE|COUNT|GROUP_CONCAT|EXISTS|NOT)$/, "a function"],
  [/^NIL$/, "'('"],
  [/^(INSERT|DELETE)/, "INSERT, DELETE"],
  [/^EOF$/, "the end"],
];
const MOST_EXPECTED = 8;

/** A parse is synchronous, so one parser serves them all, and this is the state of the current one. */
let input: Tokens = { text: "", tokens: [] };
let position = 0;
let baseIri: string | undefined;
let anonymousNodes = 0;

const factory = {
  namedNode: iri,
  literal: (value: string, datatype?: Iri): Literal => literal(value, datatype?.value),
  // A written label cannot start with a dash.
  blankNode: (): BlankNodeNode => ({ kind: "blank", value: `-${anonymousNodes++}`, at: Math.max(position - 1, 0) }),
};
const parser = new sparqljs.Parser({ factory, skipValidation: true } as object) as unknown as JisonParser;
const originalAction = parser.performAction;
const repairs: (Repair | undefined)[] = parser.productions_.map(
  (_, production) => REPAIRS.find(([productions]) => productions.includes(production))?.[2],
);

parser.lexer = {
  yytext: "",
  yylloc: { first_column: 0, last_column: 0 },
  setInput(): void {
    position = -1;
  },
  lex(): number {
    const token = input.tokens[++position];
    if (!token) return parser.symbols_.$end;
    this.yytext = tokenValue(token);
    this.yylloc = { first_column: position, last_column: position };
    return parser.symbols_[TERMINALS[token.type] ?? token.type];
  },
};

parser.performAction = function (this: ThisParameterType<Action>, ...args: ActionArguments): unknown {
  const production = args[4];
  const repair = repairs[production];
  if (!repair) return originalAction.apply(this, args);
  const { first_column: first, last_column: last } = this._$;
  const reduction: Reduction = {
    first,
    last,
    baseIri,
    original: (): object => {
      originalAction.apply(this, args);
      return this.$ as object;
    },
    fail: (cause: string): never => fail(first, cause),
  };
  this.$ = repair(args[5].slice(-parser.productions_[production][1]) as never, reduction);
  baseIri = reduction.baseIri;
  return production === ACCEPTING_PRODUCTION ? this.$ : undefined;
};

parser.yy.parseError = (_: string, { expected }: { expected: string[] }): never => {
  const { type, start, end } = input.tokens[position];
  const found = type === "EOF" ? "end of the text" : excerpt(input.text.slice(start, end));
  const options = [...new Set(expected.map(describe))].filter((option) => option !== "");
  const listed = options.length > 0 && options.length <= MOST_EXPECTED ? `; expected ${options.join(", ")}` : "";
  const unclosed = type === "EOF" && options.includes("'}'") ? "; a '}' is missing" : "";
  const unended =
    ["VAR", "IRI"].includes(type) && options.includes("'.'") ? "; is a '.' or ';' missing before it?" : "";
  const hint = adviceAt(input.text, start) ?? (listed.replace(/, (?!.*, )/, " or ") || unclosed || unended);
  return fail(position, `unexpected ${found}${hint}`);
};

export function parseTokens(tokens: Tokens, initialBaseIri: string | undefined): RequestNode {
  input = tokens;
  baseIri = initialBaseIri;
  anonymousNodes = 0;
  try {
    return parser.parse("");
  } finally {
    input = { text: "", tokens: [] };
  }
}

/** The name of the nonterminal that a production reduces to. */
export function nonterminalOf(production: number): string | undefined {
  return Object.keys(parser.symbols_).find((name) => parser.symbols_[name] === parser.productions_[production][0]);
}

function tokenValue({ type, start, end, term }: Token): unknown {
  if (type === "VAR") return { kind: "variable", value: input.text.slice(start + 1, end), at: position };
  if (type === "BLANK_NODE_LABEL") return input.text.slice(start + 2, end);
  return term && type !== "INTEGER" ? term : input.text.slice(start, end);
}

function describe(quoted: string): string {
  const terminal = quoted.slice(1, -1);
  return DESCRIPTIONS.find(([pattern]) => pattern.test(terminal))?.[1] ?? (/^[A-Z]/.test(terminal) ? terminal : quoted);
}

function fail(at: number, cause: string): never {
  throw syntaxError(input.text, input.tokens[at].start, cause);
}
