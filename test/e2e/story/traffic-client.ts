// Runs in a pod. It writes and reads through the Service until SIGTERM, and then prints a report.
// It speaks HTTP, since the SDK would hide a failure by trying again.
import { setTimeout as sleep } from "node:timers/promises";
import { audit, insertion, ledgerQuery, type Outcomes } from "./ledger.ts";

export interface TrafficReport extends Outcomes {
  readonly reads: number;
  readonly failures: readonly string[];
  readonly violations: readonly string[];
  /** The longest times between two successes, in seconds. */
  readonly longestGap: { readonly write: number; readonly read: number };
}

const PAUSE_MS = 200;
const PATIENCE_MS = 20_000;
/** A story that has died must not leave it running. */
const LIFETIME_MS = 30 * 60_000;

const { SPARQL_URL = "", TOKEN, RUN = "" } = process.env;
const acknowledged: number[] = [];
const refused: number[] = [];
const failures: string[] = [];
const violations = new Set<string>();
const longestGap = { write: 0, read: 0 };
let reads = 0;
let until = Date.now() + LIFETIME_MS;

async function post(parameters: Record<string, string>): Promise<string> {
  const response = await fetch(SPARQL_URL, {
    method: "POST",
    body: new URLSearchParams(parameters),
    headers: { authorization: `Bearer ${TOKEN}`, accept: "text/csv" },
    signal: AbortSignal.timeout(PATIENCE_MS),
  });
  const text = await response.text();
  if (!response.ok) throw new Error(`${response.status} ${text}`);
  return text;
}

async function write(entry: number): Promise<void> {
  await post({ update: insertion(RUN, entry) }).catch((error: Error) => {
    if (error.message.startsWith("503")) refused.push(entry);
    throw error;
  });
  acknowledged.push(entry);
}

async function read(): Promise<void> {
  const before = { acknowledged: [...acknowledged], refused: [...refused] };
  for (const violation of audit(await post({ query: ledgerQuery(RUN) }), before)) violations.add(violation);
  reads++;
}

async function repeat(kind: "write" | "read", request: (turn: number) => Promise<void>): Promise<void> {
  let succeededAt = Date.now();
  for (let turn = 0; Date.now() < until; turn++) {
    const failure = await request(turn).catch((error: Error) => `${error.message} ${error.cause ?? ""}`);
    longestGap[kind] = Math.max(longestGap[kind], (Date.now() - succeededAt) / 1000);
    if (failure) failures.push(`${new Date().toISOString()} ${kind}: ${failure}`);
    else succeededAt = Date.now();
    await sleep(PAUSE_MS);
  }
}

process.on("SIGTERM", () => {
  until = 0;
});
// The network may take a moment to learn of a new pod.
while (Date.now() < until && !(await post({ query: "ASK {}" }).catch(() => ""))) await sleep(1000);
console.log("started");
await Promise.all([repeat("write", write), repeat("read", read)]);
const report: TrafficReport = { acknowledged, refused, reads, failures, violations: [...violations], longestGap };
console.log(JSON.stringify(report));
