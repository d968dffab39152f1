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
