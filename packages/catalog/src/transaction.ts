import type { ReadPoint } from "@tartan/proto/internal/read_point";

/** How one generation of the store is spread over its columns. */
export interface Layout {
  readonly columns: number;
  readonly placement: string;
  /** The placement's own data, at most 1 MiB. Empty until there is any. */
  readonly scheme: string;
}

/** A snapshot, and for each column the address of a row that holds it. */
export interface View {
  readonly readPoint: ReadPoint;
  readonly rows: readonly string[];
}

/**
 * The one way to change the store. A transaction is handed to a function: it commits when that
 * resolves and is rolled back when it throws. Calls take effect in the order in which they are made.
 */
export interface Transaction {
  readonly layout: Layout;
  /**
   * Takes `counts[tag]` consecutive payloads for each dictionary tag, and gives the first of each.
   * They are never handed out again, even if the transaction is rolled back.
   */
  allocateIds(counts: readonly number[]): Promise<number[]>;
  /** Adds one of storage's encoded writes to a column. Awaiting it is the backpressure. */
  write(column: number, write: Uint8Array): Promise<void>;
  setScheme(scheme: string): Promise<void>;
  /** Sees all earlier transactions and this one so far. What it shows of later writes is undefined. */
  view(): Promise<View>;
}

/** Builds the next generation from empty columns while other transactions go on. Committing switches to it. */
export interface Rebuild extends Transaction {
  /** Holds back all other transactions, and gives the last snapshot of the old generation. Needed before the end. */
  lock(): Promise<View>;
}

/**
 * Works on a side draft of `base` while other transactions go on. Its commit puts that draft in place of all that
 * they have done, so it must first take the lock, and make their changes too. One runs at a time.
 *
 * `allocateIds` may be called once. It leaves room below for the others' ids, since ids must be committed in
 * ascending order. If they have outgrown it, the locked view's `nextIds` show that, and the draft must be given up.
 */
export interface SideTransaction extends Transaction {
  readonly base: View;
  /** Holds back all other transactions, and gives the last snapshot. */
  lock(): Promise<View>;
  /** Commits, and begins another from the result before any other transaction can run. */
  publish(): Promise<SideTransaction>;
}
