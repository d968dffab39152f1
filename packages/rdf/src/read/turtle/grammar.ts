import { AT_SIGN, Bytes, CLOSE_BRACE, COMMA, DOT, OPEN_BRACE, type Output, SEMICOLON } from "../../bytes.ts";
import { RDF } from "../../term.ts";
import { Refusal } from "../refusal.ts";
import type { Statements } from "../statements.ts";
import { type Cursor, END } from "./cursor.ts";
import type { Names } from "./names.ts";
import type { Terms } from "./terms.ts";

const [OPEN_LIST, CLOSE_LIST, OPEN_NODE, CLOSE_NODE] = Buffer.from("()[]");
const [FIRST, REST, NIL] = ["first", "rest", "nil"].map((name) => new Bytes(`<${RDF}${name}>`));
/** What is open travels with every chunk. */
const DEEPEST = 100_000;

type Expectation =
  | "subject"
  | "graph name"
  | "graph"
  | "verb"
  | "verb or graph"
  | "verb or end"
  | "object"
  | "punctuation"
  | "first item"
  | "item";

/** The statement, or a `[` or `(` within it. Its terms are ranges of the output; a list's subject is its last cell. */
interface Level {
  readonly closer: number;
  expects: Expectation;
  subject: number;
  subjectEnd: number;
  verb: number;
  verbEnd: number;
}

/** What is open at some point of a file, as plain data with term texts. */
export interface Nesting {
  /** Undefined outside braces, and empty within those of the default graph. */
  readonly graph?: string;
  readonly levels: readonly (readonly [closer: number, expects: Expectation, subject: string, verb: string])[];
}

export const NO_STATEMENT: Nesting["levels"] = [[DOT, "subject", "", ""]];

export interface GrammarParts {
  readonly cursor: Cursor;
  readonly names: Names;
  readonly terms: Terms;
  readonly output: Output;
  readonly statements: Statements;
  readonly hasGraphs: boolean;
}

/**
 * https://www.w3.org/TR/trig/#sec-grammar as a machine that can stop after any step: a term, a mark or a directive.
 * A step that is cut short has changed nothing but the cursor.
 */
export class Grammar {
  /** Directives and braces so far. */
  changesOfScope = 0;
  private readonly parts: GrammarParts;
  private outer: Level[] = [];
  private level = newLevel(DOT, "subject", 0, 0);
  private isInGraph = false;
  private graph = 0;
  private graphEnd = 0;

  constructor(parts: GrammarParts) {
    this.parts = parts;
  }

  get isBetweenStatements(): boolean {
    return this.level.expects === "subject";
  }

  get isAtTop(): boolean {
    return this.isBetweenStatements && !this.isInGraph;
  }

  get nesting(): Nesting {
    const { content } = this.parts.output;
    const text = (start: number, end: number): string => content.toString("utf8", start, end);
    return {
      graph: this.isInGraph ? text(this.graph, this.graphEnd) : undefined,
      levels: [...this.outer, this.level].map((each) => [
        each.closer,
        each.expects,
        text(each.subject, each.subjectEnd),
        text(each.verb, each.verbEnd),
      ]),
    };
  }

  /** Writes the terms of what is open to the output anew. */
  resume({ graph, levels }: Nesting): void {
    const { output } = this.parts;
    const written = (text: string): [number, number] => {
      const start = output.length;
      output.text(text);
      return [start, output.length];
    };
    this.isInGraph = graph !== undefined;
    [this.graph, this.graphEnd] = written(graph ?? "");
    this.outer = levels.map(([closer, expects, subject, verb]) => {
      const level = newLevel(closer, expects, ...written(subject));
      [level.verb, level.verbEnd] = written(verb);
      return level;
    });
    this.level = this.outer.pop() as Level;
  }

  /** Takes the cursor's byte. It refuses `END`, saying what is missing. */
  step(byte: number): void {
    const { level } = this;
    const { expects } = level;
    if (expects === "object") this.readObject(byte);
    else if (expects === "punctuation") this.readPunctuation(byte);
    else if (expects === "subject" || expects === "graph name") this.readSubject(byte);
    else if (expects === "item" && byte === CLOSE_LIST) this.closeList();
    else if (expects === "item" || expects === "first item") this.readObject(byte);
    else if (byte === OPEN_BRACE && (expects === "graph" || expects === "verb or graph")) this.openGraph();
    else if (expects === "graph") throw this.parts.cursor.expected("a '{'");
    else if (expects === "verb or end" && byte === SEMICOLON) this.parts.cursor.at++;
    else if (expects === "verb" || expects === "verb or graph" || !this.close(byte)) {
      level.verb = this.parts.output.length;
      this.parts.terms.verb(byte);
      level.verbEnd = this.parts.output.length;
      level.expects = "object";
    }
  }

  private readSubject(byte: number): void {
    const { cursor, terms, output, hasGraphs } = this.parts;
    const { level, isAtTop } = this;
    const isGraphName = level.expects === "graph name";
    const start = output.length;
    const closer = this.openNode(byte);
    if (closer === undefined && !terms.node(byte)) {
      if (isGraphName) throw cursor.expected("the name of a graph");
      this.readOtherStart(byte);
      return;
    }
    const mayNameGraph = hasGraphs && !closer && byte !== OPEN_LIST;
    if (isGraphName && !mayNameGraph) throw new Refusal("the name of a graph is an IRI or a blank node");
    level.subject = start;
    level.subjectEnd = output.length;
    if (isGraphName) level.expects = "graph";
    else level.expects = mayNameGraph && isAtTop ? "verb or graph" : closer === CLOSE_NODE ? "verb or end" : "verb";
    if (closer) this.enter(closer, start, level.subjectEnd);
  }

  /** A directive, or what opens or closes a graph. */
  private readOtherStart(byte: number): void {
    const { cursor, terms, names, hasGraphs } = this.parts;
    const { level } = this;
    if (this.isInGraph) {
      if (byte !== CLOSE_BRACE) throw cursor.expected(byte === END ? "a '}'" : "a subject");
      cursor.at++;
      this.changesOfScope++;
      this.isInGraph = false;
      this.graphEnd = this.graph;
      return;
    }
    const written = byte === AT_SIGN ? /^@[A-Za-z]*/.exec(cursor.word)?.[0] : terms.keyword.toUpperCase();
    if (written === "@prefix" || written === "@base" || written === "PREFIX" || written === "BASE") {
      cursor.at += written.length;
      names.readDirective(written.length > "@base".length, byte === AT_SIGN);
      this.changesOfScope++;
    } else if (hasGraphs && written === "GRAPH") {
      cursor.at += written.length;
      level.expects = "graph name";
    } else if (hasGraphs && byte === OPEN_BRACE) {
      level.subjectEnd = level.subject;
      this.openGraph();
    } else {
      throw cursor.expected("a subject");
    }
  }

  private openGraph(): void {
    const { level } = this;
    this.parts.cursor.at++;
    this.changesOfScope++;
    this.isInGraph = true;
    this.graph = level.subject;
    this.graphEnd = level.subjectEnd;
    level.expects = "subject";
  }

  private readObject(byte: number): void {
    const { terms, output } = this.parts;
    const { level } = this;
    const start = output.length;
    const closer = this.openNode(byte);
    if (closer === undefined) terms.object(byte);
    const end = output.length;
    if (level.closer === CLOSE_LIST) this.append(start, end);
    else {
      this.state(level.verb, level.verbEnd, start, end);
      level.expects = "punctuation";
    }
    if (closer) this.enter(closer, start, end);
  }

  private closeList(): void {
    const { output } = this.parts;
    const verb = output.length;
    output.copy(REST);
    output.copy(NIL);
    this.state(verb, verb + REST.length, verb + REST.length, output.length);
    this.close(CLOSE_LIST);
  }

  private append(item: number, itemEnd: number): void {
    const { terms, output } = this.parts;
    const { level } = this;
    if (level.expects === "item") {
      output.copy(REST);
      const cell = output.length;
      terms.newBlankNode();
      this.state(itemEnd, cell, cell, output.length);
      level.subject = cell;
      level.subjectEnd = output.length;
    }
    output.copy(FIRST);
    this.state(output.length - FIRST.length, output.length, item, itemEnd);
    level.expects = "item";
  }

  private readPunctuation(byte: number): void {
    const { cursor } = this.parts;
    if (byte === COMMA || byte === SEMICOLON) {
      cursor.at++;
      this.level.expects = byte === COMMA ? "object" : "verb or end";
    } else if (!this.close(byte)) {
      const closer = String.fromCharCode(this.level.closer);
      throw cursor.expected(`a '${closer}', ';' or ',' after the object`);
    }
  }

  /** Writes the node that a bracket stands for. Gives the byte that will close it, 0 if it is empty, or else undefined. */
  private openNode(byte: number): number | undefined {
    if (byte !== OPEN_NODE && byte !== OPEN_LIST) return undefined;
    const { cursor, terms, output } = this.parts;
    const closer = byte === OPEN_NODE ? CLOSE_NODE : CLOSE_LIST;
    cursor.at++;
    const isEmpty = cursor.next() === closer;
    if (isEmpty) cursor.at++;
    if (isEmpty && closer === CLOSE_LIST) output.copy(NIL);
    else terms.newBlankNode();
    return isEmpty ? 0 : closer;
  }

  private enter(closer: number, node: number, nodeEnd: number): void {
    if (this.outer.push(this.level) > DEEPEST) {
      throw new Refusal(`brackets are nested more than ${DEEPEST} deep`, "limit-exceeded");
    }
    this.level = newLevel(closer, closer === CLOSE_LIST ? "first item" : "verb", node, nodeEnd);
  }

  /** False when the byte does not end this level. A graph's brace ends its last statement too, and is left. */
  private close(byte: number): boolean {
    const { level } = this;
    if (byte === level.closer) this.parts.cursor.at++;
    else if (byte !== CLOSE_BRACE || !this.isInGraph || level.closer !== DOT) return false;
    if (level.closer === DOT) level.expects = "subject";
    else this.level = this.outer.pop() as Level;
    return true;
  }

  private state(verb: number, verbEnd: number, object: number, objectEnd: number): void {
    const { statements, cursor } = this.parts;
    statements.set(0, this.level.subject, this.level.subjectEnd);
    statements.set(1, verb, verbEnd);
    statements.set(2, object, objectEnd);
    statements.set(3, this.graph, this.graphEnd);
    statements.add(cursor.line);
  }
}

function newLevel(closer: number, expects: Expectation, subject: number, subjectEnd: number): Level {
  return { closer, expects, subject, subjectEnd, verb: 0, verbEnd: 0 };
}
