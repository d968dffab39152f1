import type { Quad } from "@tartan/rdf";
import { TartanError } from "@tartan/runtime";
import { parseQuery, parseUpdate } from "@tartan/sparql";
import { type Answer, readAnswer } from "../conformance/answers.ts";
import { MEDIA_TYPES } from "../conformance/documents.ts";
import { type Gateway, succeeded } from "../conformance/gateway.ts";
import { type Line, outline } from "../conformance/table.ts";
import { type Phrase, print } from "./generate/phrase.ts";
import { PROLOGUE } from "./generate/vocabulary.ts";
import { answerQuery, applyUpdate, type NaiveAnswer } from "./naive/requests.ts";
import { Undecidable } from "./naive/run.ts";
import { spellQuad, spellSolution } from "./spelling.ts";

/** A bulk load into an empty store, then updates, then queries. */
export interface Trial {
  readonly data: readonly string[];
  readonly updates: readonly Phrase[];
  readonly queries: readonly Phrase[];
  /** The store's default graph is the merge of all its graphs. The naive evaluator follows that in queries only. */
  readonly unionDefaultGraph?: boolean;
  /** The store has so little memory that it may refuse a query for that reason. */
  readonly mayRunOutOfMemory?: boolean;
  /** Each query is also read in pages. */
  readonly isPaged?: boolean;
}

export interface Disagreement {
  /** Up to and including the request on which the two disagree, less the queries before it. */
  readonly trial: Trial;
  readonly difference: string;
}

interface Request {
  readonly text: string;
  readonly planning: string;
}

const PLANNERS = ["cost", "dof"];

/** What the naive evaluator makes of a request, or undefined if it is invalid or has no single answer. */
export function decided<Result>(evaluate: () => Result): Result | undefined {
  try {
    return evaluate();
  } catch (error) {
    if (error instanceof Undecidable || (error instanceof TartanError && error.code === "invalid-argument"))
      return undefined;
    throw error;
  }
}

export function textOf(request: Phrase): string {
  return `${PROLOGUE} ${print(request)}`;
}

export function loaded(data: readonly string[]): readonly Quad[] {
  return applyUpdate(parseUpdate(`${PROLOGUE} INSERT DATA { ${data.join(" ")} }`), []) as Quad[];
}

/** Plays the trial on Tartan and on the naive evaluator, and leaves out the requests that cannot be compared. */
export async function firstDisagreement(trial: Trial, gateway: Gateway): Promise<Disagreement | undefined> {
  const bytes = Buffer.from([PROLOGUE, ...trial.data].join("\n"));
  succeeded(await gateway.update("DROP ALL"));
  const load = await gateway.load({ document: { iri: "http://example.org/", mediaType: MEDIA_TYPES.trig, bytes } });
  if (load.status >= 300)
    return { trial: { ...trial, updates: [], queries: [] }, difference: `${load.status} ${load.bytes}` };
  let quads = loaded(trial.data);

  for (const [index, update] of trial.updates.entries()) {
    const outcome = decided(() => ({ after: applyUpdate(parseUpdate(textOf(update)), quads) }));
    if (!outcome) continue;
    const reply = await gateway.update(textOf(update));
    quads = outcome.after ?? quads;
    const asExpected = outcome.after ? reply.status < 300 : reply.status >= 400 && reply.status < 500;
    const difference = asExpected
      ? compareLines(await gateway.dataset(), [quads.map(spellQuad)])
      : `It should ${outcome.after ? "succeed" : "be refused"}, but gave ${reply.status} ${reply.bytes}`;
    if (difference) return { trial: { ...trial, updates: trial.updates.slice(0, index + 1), queries: [] }, difference };
  }

  for (const query of trial.queries) {
    const expected = decided(() => answerQuery(parseQuery(textOf(query)), quads, false, trial.unionDefaultGraph));
    if (!expected) continue;
    const askings = PLANNERS.map((planning) => [{ text: textOf(query), planning }]);
    for (const requests of [...askings, ...(trial.isPaged ? inPages(textOf(query), expected) : [])]) {
      const difference = await checkQuery(gateway, requests, expected);
      if (trial.mayRunOutOfMemory && difference?.includes("Raise --query-memory")) continue;
      const how = requests.length > 1 ? `In ${requests.length} pages` : `Planned by ${requests[0].planning}`;
      if (difference) return { trial: { ...trial, queries: [query] }, difference: `${how}:\n${difference}` };
    }
  }
  return undefined;
}

/** The pages of a SELECT that can take a slice, each by the next planner. New blank nodes would differ between them. */
function inPages(text: string, expected: NaiveAnswer): Request[][] {
  const total = expected.form === "solutions" ? expected.ties.flat().length : 0;
  if (total < 2 || text.includes("BNODE") || !decided(() => parseQuery(`${text} LIMIT 1 OFFSET 0`))) return [];
  const size = Math.ceil(total / 3);
  const slices = [`LIMIT ${size} OFFSET 0`, `LIMIT ${size} OFFSET ${size}`, `OFFSET ${2 * size}`];
  return [slices.map((slice, at) => ({ text: `${text} ${slice}`, planning: PLANNERS[at % PLANNERS.length] }))];
}

/** The answers to several requests count as one, end to end. */
async function checkQuery(
  gateway: Gateway,
  requests: readonly Request[],
  expected: NaiveAnswer,
): Promise<string | undefined> {
  const accept = expected.form === "graph" ? MEDIA_TYPES.nt : MEDIA_TYPES.srj;
  const answers: Answer[] = [];
  for (const { text, planning } of requests) {
    const reply = await gateway.query(text, accept, { planning }).catch((error: Error) => error);
    if (reply instanceof Error) return `The response broke off: ${reply.message}`;
    if (reply.status !== 200) return `${reply.status} ${reply.bytes}`;
    answers.push(await readAnswer(reply));
  }
  const [first] = answers;
  const solutions = answers.flatMap((answer) => (answer.form === "solutions" ? answer.solutions : []));
  return compareAnswers(first.form === "solutions" ? { ...first, solutions } : first, expected);
}

export function compareAnswers(actual: Answer, expected: NaiveAnswer): string | undefined {
  if (actual.form === "graph" && expected.form === "graph")
    return compareLines(actual.triples, [expected.triples.map(spellQuad)]);
  if (actual.form !== "solutions" || expected.form !== "solutions") {
    return JSON.stringify(actual) === JSON.stringify(expected) ? undefined : `It gave ${JSON.stringify(actual)}`;
  }
  if (actual.variables.join() !== expected.variables.join()) return `Its variables are ${actual.variables}`;
  const line = (solution: (typeof actual.solutions)[number]): Line => expected.variables.map((name) => solution[name]);
  return compareLines(
    actual.solutions.map(line),
    expected.ties.map((tie) => tie.map(spellSolution).map(line)),
  );
}

/** Blank nodes are compared by their places and their number: these graphs are too symmetric for a full search. */
function compareLines(actual: readonly Line[], ties: readonly (readonly Line[])[]): string | undefined {
  const expected = ties.flat();
  const missing = surplus(expected, actual).map((line) => `  missing: ${line}`);
  const extra = surplus(actual, expected).map((line) => `  extra:   ${line}`);
  if (missing.length + extra.length > 0) return [...missing.slice(0, 10), ...extra.slice(0, 10)].join("\n");
  if (countBlankNodes(actual) !== countBlankNodes(expected)) return `It has ${countBlankNodes(actual)} blank nodes`;
  let position = 0;
  for (const tie of ties) {
    const [misplaced] = surplus(actual.slice(position, position + tie.length), tie);
    if (misplaced !== undefined) return `  out of order: ${misplaced}`;
    position += tie.length;
  }
  return undefined;
}

/** The multiset difference. */
function surplus(lines: readonly Line[], others: readonly Line[]): string[] {
  const counts = new Map<string, number>();
  for (const line of others.map(outline)) counts.set(line, (counts.get(line) ?? 0) + 1);
  return lines.map(outline).filter((line) => {
    const count = counts.get(line) ?? 0;
    counts.set(line, count - 1);
    return count <= 0;
  });
}

function countBlankNodes(lines: readonly Line[]): number {
  return new Set(lines.flat().filter((cell) => cell?.startsWith("_:"))).size;
}
