import type { TartanClient } from "@tartan/client";

const THINGS = 3000;
/** So few that a query spends nearly all its time on the row, and keeps it saturated on a slow machine too. */
const KINDS = 3;
const READERS = 4;
/** A test that has failed must not leave its readers running. */
const LONGEST_MS = 120_000;

/** Under `graph` placement with these pins, a query of one graph keeps one column busy. */
export const GRAPH_COLUMNS = ["urn:graph:hot=0", "urn:graph:cold=1"];

export function sampleQuads(): string {
  const quads = (graph: string): string[] =>
    Array.from(
      { length: THINGS },
      (_, n) => `<urn:${graph}:${n}> <urn:${graph}> <urn:${graph}:kind${n % KINDS}> <urn:graph:${graph}> .\n`,
    );
  return [...quads("hot"), ...quads("cold")].join("");
}

const PAIRS =
  "SELECT (COUNT(*) AS ?n) { GRAPH <urn:graph:hot> { ?a <urn:hot> ?kind . ?b <urn:hot> ?kind FILTER(?a != ?b) } }";

/** Keeps column 0 busy, and checks every answer. */
export class ReadLoad {
  answers = 0;
  readonly failures: string[] = [];
  private until = Date.now() + LONGEST_MS;
  private readonly readers: Promise<unknown>;

  /** Over HTTP, since the SDK would hide a failure by trying again. */
  constructor(url: string, headers: Record<string, string> = {}) {
    this.readers = Promise.all(Array.from({ length: READERS }, () => this.read(url, headers)));
  }

  async stop(): Promise<void> {
    this.until = 0;
    await this.readers;
  }

  private async read(url: string, headers: Record<string, string>): Promise<void> {
    while (Date.now() < this.until && this.failures.length < 10) {
      const answer = await ask(url, PAIRS, headers).catch(String);
      if (answer === String(THINGS * (THINGS / KINDS - 1))) this.answers++;
      else this.failures.push(answer);
    }
  }
}

/** Gives the one value that a query selects. */
export async function ask(url: string, query: string, headers: Record<string, string> = {}): Promise<string> {
  const body = new URLSearchParams({ query });
  const response = await fetch(`${url}/sparql`, { method: "POST", body, headers: { ...headers, accept: "text/csv" } });
  const text = await response.text();
  if (!response.ok) throw new Error(`${response.status} ${text}`);
  return text.split("\r\n")[1];
}

/** The states of each column's rows. */
export async function rowStates(client: TartanClient): Promise<string[][]> {
  const { columns } = await client.admin.status();
  return columns.map(({ rows }) => rows.map(({ state }) => state));
}
