import { ACCOUNTS, type History, OPENING_BALANCE, type Read, type Write } from "./history.ts";

export interface Violation {
  readonly kind:
    | "lost-write"
    | "stale-read"
    | "refused-write-visible"
    | "partial-write"
    | "phantom-write"
    | "wrong-total"
    | "wrong-balance"
    | "rows-differ";
  readonly detail: string;
}

/** Everything in a history that a strictly serializable, replicated store could not have produced, as far as it shows. */
export function check(history: History): Violation[] {
  const writes = new Map(history.writes.map((write) => [write.id, write]));
  const reads = [...history.reads, history.lastRead];
  return [
    ...reads.flatMap((read) => [...checkTotal(read), ...checkVisible(read, writes)]),
    ...checkFreshness(history, reads),
    ...checkBalances(history.lastRead, history.writes),
    ...checkDigests(history.digests),
  ];
}

function* checkTotal(read: Read): Iterable<Violation> {
  const total = read.balances.reduce((sum, [, balance]) => sum + balance, 0);
  const accounts = new Set(read.balances.map(([account]) => account)).size;
  if (total !== ACCOUNTS * OPENING_BALANCE || accounts !== ACCOUNTS || read.balances.length !== ACCOUNTS) {
    yield { kind: "wrong-total", detail: `${nameOf(read)} found ${total} in ${read.balances.length} balances` };
  }
}

function* checkVisible(read: Read, writes: ReadonlyMap<string, Write>): Iterable<Violation> {
  for (const [id, parts] of read.parts) {
    const write = writes.get(id);
    const detail = `${nameOf(read)} found ${parts} parts of ${id}`;
    if (!write || write.start > read.end) yield { kind: "phantom-write", detail };
    else if (write.outcome === "refused") yield { kind: "refused-write-visible", detail };
    else if (parts !== write.parts) yield { kind: "partial-write", detail };
  }
}

/** Once a write has been acknowledged, or seen by any read, every read that starts later must see it. */
function* checkFreshness(history: History, reads: readonly Read[]): Iterable<Violation> {
  const knownSince = new Map<string, number>();
  const byPeriod = new Map<number, Write[]>();
  for (const write of history.writes) {
    if (write.outcome === "acknowledged") knownSince.set(write.id, write.end);
    if (!byPeriod.get(write.period)?.push(write)) byPeriod.set(write.period, [write]);
  }
  for (const read of reads) {
    for (const id of read.parts.keys()) knownSince.set(id, Math.min(read.end, knownSince.get(id) ?? read.end));
  }
  for (const read of reads) {
    const asked =
      read.periods === "all" ? history.writes : read.periods.flatMap((period) => byPeriod.get(period) ?? []);
    for (const { id } of asked) {
      if (read.parts.has(id) || (knownSince.get(id) ?? read.start) >= read.start) continue;
      yield { kind: read === history.lastRead ? "lost-write" : "stale-read", detail: `${nameOf(read)} lacks ${id}` };
    }
  }
}

/** A lost update keeps the total right, but not each balance. */
function* checkBalances(last: Read, writes: readonly Write[]): Iterable<Violation> {
  const expected = new Array<number>(ACCOUNTS).fill(OPENING_BALANCE);
  for (const { id, transfer } of writes) {
    if (!transfer || !last.parts.has(id)) continue;
    expected[transfer.from] -= transfer.amount;
    expected[transfer.to] += transfer.amount;
  }
  for (const [account, balance] of last.balances) {
    if (balance === expected[account]) continue;
    yield { kind: "wrong-balance", detail: `account ${account} holds ${balance}, not ${expected[account]}` };
  }
}

function* checkDigests(digests: History["digests"]): Iterable<Violation> {
  for (const [column, rows] of digests.entries()) {
    if (new Set(rows).size === 1 && rows[0] !== "") continue;
    yield { kind: "rows-differ", detail: `column ${column} has the digests ${rows.join(", ")}` };
  }
}

function nameOf(read: Read): string {
  return `the read at ${Math.round(read.start)} ms`;
}
