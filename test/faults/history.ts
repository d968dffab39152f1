export const ACCOUNTS = 12;
export const OPENING_BALANCE = 1000;

/** From just before a request was sent to just after its answer came, in milliseconds on one clock. */
interface Interval {
  readonly start: number;
  readonly end: number;
}

/** Every write inserts `parts` triples, each with a subject of its own, that carry its unique id. */
export interface Write extends Interval {
  readonly id: string;
  readonly kind: "transfer" | "append" | "load";
  /** Writes are filed by the time they started, so that a read need not fetch them all. */
  readonly period: number;
  readonly parts: number;
  readonly transfer?: { readonly from: number; readonly to: number; readonly amount: number };
  readonly outcome: "acknowledged" | "refused" | "unknown";
}

/** One query's answer. */
export interface Read extends Interval {
  /** All balances found, with their accounts. */
  readonly balances: readonly (readonly [account: number, balance: number])[];
  /** The periods that it asked for, or `all`. */
  readonly periods: readonly number[] | "all";
  /** For each write found, how many of its parts. */
  readonly parts: ReadonlyMap<string, number>;
}

export interface History {
  readonly writes: readonly Write[];
  readonly reads: readonly Read[];
  /** Of all periods, made after the faults had ended. */
  readonly lastRead: Read;
  /** For each column, the digest of each of its rows at the end. */
  readonly digests: readonly (readonly string[])[];
}
