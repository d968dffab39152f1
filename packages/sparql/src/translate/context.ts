import { blankNode, isWritableIri, type Term, termText } from "@tartan/rdf";
import { TartanError } from "@tartan/runtime/errors";
import { isHiddenVariable, type Pattern, type PatternTerm, variable } from "../algebra.ts";
import type { Token, Tokens } from "../syntax/lexer.ts";
import { syntaxError } from "../syntax/source.ts";
import type { BlankNodeNode, PatternNode, TermNode, VariableNode } from "../syntax/tree.ts";
import { inScopeVariables } from "../traverse.ts";

type TranslateGroup = (nodes: readonly PatternNode[], context: Context) => Pattern;

/** What the translation of one request keeps track of: its text, its parameters, and the names it has given out. */
export class Context {
  private readonly source: Tokens;
  private readonly translateGroup: TranslateGroup;
  private readonly parameters: ReadonlyMap<string, Term>;
  /** The basic graph pattern that each blank node label belongs to. */
  private readonly labelOwners = new Map<string, object>();
  private readonly templateLabels = new Map<string, Term>();
  private hiddenVariables = 0;
  private variableRanks: Map<string, number> | undefined;

  constructor(source: Tokens, translateGroup: TranslateGroup, parameters: Readonly<Record<string, Term>> = {}) {
    this.source = source;
    this.translateGroup = translateGroup;
    this.parameters = new Map(Object.entries(parameters));
    for (const name of this.parameters.keys()) {
      // A misspelt parameter would leave its variable free, and a DELETE would then match far too much.
      if (this.ranks().has(name)) continue;
      throw new TartanError("invalid-argument", `The parameter '${name}' is not a variable of the request`);
    }
  }

  fail(at: number, cause: string): never {
    throw syntaxError(this.source.text, this.source.tokens[at].start, cause);
  }

  /** Groups hold expressions and subqueries, which hold groups in turn: this is their way back. */
  group(nodes: readonly PatternNode[]): Pattern {
    return this.translateGroup(nodes, this);
  }

  parameter(name: string): Term | undefined {
    return this.parameters.get(name);
  }

  hiddenVariable(): string {
    return `.${this.hiddenVariables++}`;
  }

  /** The name of a variable that AS or VALUES is about to bind. */
  target({ value, at }: VariableNode, taken: ReadonlySet<string>): string {
    if (this.parameters.has(value)) this.fail(at, `?${value} is a parameter, so the request cannot assign it`);
    if (taken.has(value)) this.fail(at, `?${value} is already in scope, so it cannot be assigned here`);
    return value;
  }

  term(node: Exclude<TermNode, BlankNodeNode>): PatternTerm {
    return node.kind === "variable" ? (this.parameters.get(node.value) ?? variable(node.value)) : node;
  }

  /** A term of the basic graph pattern `owner`, where a blank node acts as a variable. */
  patternTerm(node: TermNode, owner: object): PatternTerm {
    if (node.kind !== "blank") return this.term(node);
    this.claim(node, owner, "basic graph pattern");
    return variable(`._${node.value}`);
  }

  /** A term of a template or of data, where a blank node stands for a new one. */
  templateTerm(node: TermNode): PatternTerm {
    if (node.kind === "blank") {
      const term = this.templateLabels.get(node.value) ?? blankNode(`b${this.templateLabels.size}`);
      this.templateLabels.set(node.value, term);
      return term;
    }
    if (node.kind === "variable" && this.parameters.get(node.value)?.kind === "blank") {
      this.fail(node.at, `the parameter ?${node.value} is a blank node, which a template cannot refer to`);
    }
    return this.term(node);
  }

  /** Refuses a label that another owner of the same sort has used. */
  claim({ value, at }: BlankNodeNode, owner: object, sort: string): void {
    const key = `${sort} ${value}`;
    if ((this.labelOwners.get(key) ?? owner) !== owner) this.fail(at, `_:${value} is already used in another ${sort}`);
    this.labelOwners.set(key, owner);
  }

  /** What `*` stands for, in the order of the text. */
  visibleVariables(pattern: Pattern): string[] {
    const ranks = this.ranks();
    return inScopeVariables(pattern)
      .filter((name) => !isHiddenVariable(name))
      .sort((left, right) => (ranks.get(left) as number) - (ranks.get(right) as number));
  }

  /** A run of tokens as SPARQL that depends on no prefix, base or parameter. */
  standaloneText(first: number, last: number): string {
    return this.source.tokens
      .slice(first, last + 1)
      .map((token, index) => this.standaloneToken(token, first + index))
      .join(" ");
  }

  private standaloneToken({ type, start, end, term }: Token, at: number): string {
    const written = this.source.text.slice(start, end);
    const parameter = type === "VAR" ? this.parameters.get(written.slice(1)) : undefined;
    if (parameter && !isWritable(parameter)) this.fail(at, `the parameter ${written} cannot be sent to a SERVICE`);
    if (parameter) return termText(parameter);
    if (type === "NIL") return "()";
    if (type === "ANON") return "[]";
    return term && (term.kind === "iri" || /^["']/.test(written)) ? termText(term) : written;
  }

  private ranks(): ReadonlyMap<string, number> {
    if (this.variableRanks) return this.variableRanks;
    const ranks = new Map<string, number>();
    for (const { type, start, end } of this.source.tokens) {
      const name = type === "VAR" ? this.source.text.slice(start + 1, end) : undefined;
      if (name !== undefined && !ranks.has(name)) ranks.set(name, ranks.size);
    }
    this.variableRanks = ranks;
    return ranks;
  }
}

function isWritable(term: Term): boolean {
  if (term.kind === "literal") return isWritableIri(term.datatype) && /^[a-z0-9-]*$/.test(term.language);
  return term.kind === "iri" && isWritableIri(term.value);
}
