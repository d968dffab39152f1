import { expect, test } from "vitest";
import { check } from "./checker.ts";
import { ACCOUNTS, type History, OPENING_BALANCE, type Read, type Write } from "./history.ts";

const write = (id: string, start: number, outcome: Write["outcome"], transfer?: Write["transfer"]): Write => ({
  ...{ id, kind: transfer ? "transfer" : "append", period: 0, parts: 2 },
  ...{ start, end: start + 10, outcome, transfer },
});

const read = (start: number, parts: Record<string, number>, changes = [-5, 5]): Read => ({
  ...{ start, end: start + 5, periods: [0], parts: new Map(Object.entries(parts)) },
  balances: Array.from({ length: ACCOUNTS }, (_, account) => [account, OPENING_BALANCE + (changes[account] ?? 0)]),
});

const lastRead = (parts: Record<string, number>, changes?: number[]): Read => ({
  ...read(900, parts, changes),
  periods: "all",
});

const sound: History = {
  writes: [
    write("paid", 0, "acknowledged", { from: 0, to: 1, amount: 5 }),
    write("added", 100, "acknowledged"),
    write("refused", 200, "refused"),
    write("came", 300, "unknown"),
    write("never", 300, "unknown"),
  ],
  reads: [
    // These two overlap a write, which they may or may not see.
    read(2, {}, []),
    read(102, { paid: 2, added: 2 }),
    read(400, { paid: 2, added: 2 }),
    read(500, { paid: 2, added: 2, came: 2 }),
  ],
  lastRead: lastRead({ paid: 2, added: 2, came: 2 }),
  digests: [["a", "a"], ["b"]],
};

const withRead = (extra: Read): Partial<History> => ({ reads: [...sound.reads, extra] });

test("a sound history passes", () => {
  expect(check(sound)).toEqual([]);
});

test.each<[string, string, Partial<History>]>([
  ["lost-write", "an acknowledged write is gone at the end", { lastRead: lastRead({ paid: 2, came: 2 }) }],
  ["lost-write", "a write of unknown outcome was seen, then went", { lastRead: lastRead({ paid: 2, added: 2 }) }],
  ["stale-read", "a read misses an acknowledged write", withRead(read(150, { paid: 2 }))],
  ["stale-read", "a read misses what an earlier one saw", withRead(read(600, { paid: 2, added: 2 }))],
  [
    "refused-write-visible",
    "a refused write shows",
    { lastRead: lastRead({ paid: 2, added: 2, came: 2, refused: 2 }) },
  ],
  ["partial-write", "half a write shows", withRead(read(101, { paid: 2, added: 1 }))],
  ["phantom-write", "a write that nobody made shows", withRead(read(50, { paid: 2, other: 2 }))],
  ["wrong-total", "half a transfer shows", withRead(read(3, {}, [-5]))],
  ["wrong-balance", "a transfer was overwritten", { lastRead: lastRead({ paid: 2, added: 2, came: 2 }, []) }],
  ["rows-differ", "two rows disagree", { digests: [["a", "b"]] }],
  ["rows-differ", "no digest was computed", { digests: [["", ""]] }],
])("%s: %s", (kind, _, broken) => {
  expect([...new Set(check({ ...sound, ...broken }).map((violation) => violation.kind))]).toEqual([kind]);
});
