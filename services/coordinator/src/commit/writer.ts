import type { Transaction } from "@tartan/catalog";
import type { CallContext } from "@tartan/runtime";

/** How a coordinator's other parts change the store. */
export interface Writer {
  /** When false, forward the request to `peers.leader(...)` and pass its errors through `writeFailure`. */
  readonly leading: boolean;
  /**
   * Runs `body` after all earlier transactions, and resolves once its writes are committed. If `body`
   * throws, its own writes are rolled back and no other's. Only `outcome-unknown` leaves it open
   * whether they were committed. `body` runs at most once, and must end soon after `context` aborts.
   */
  transact<T>(context: CallContext, body: (transaction: Transaction) => Promise<T>): Promise<T>;
}
