import type { Transaction } from "@tartan/catalog";
import type { CallContext, Gauge } from "@tartan/runtime";

/** How a coordinator's other parts change the store. */
export interface Writer {
  /** When false, forward the request to `peers.leader(...)` and pass its errors through `writeFailure`. */
  readonly leading: boolean;
  /** Counts each call of `transact` that has not begun. A caller adds the requests that it holds back itself. */
  readonly waiting: Gauge;
  /**
   * Runs `body` after all earlier transactions, and resolves once its writes are committed. If `body`
   * throws, its own writes are rolled back and no other's. Only `outcome-unknown` leaves it open
   * whether they were committed. If `body` loses a row that it was reading, it is run afresh on other
   * rows, so it must have no effect but through its transaction. It returns the number of requests that
   * it has served.
   */
  transact(context: CallContext, body: (transaction: Transaction) => Promise<number>): Promise<void>;
}
