import type { DescService } from "@bufbuild/protobuf";
import { type CallContext, type Client, ConnectionLost, type Endpoint, TartanError } from "@tartan/runtime";
import type { Catalog } from "./catalog.ts";
import type { FrontService } from "./member.ts";
import { servingRows } from "./serving-rows.ts";
import { readPointOf, type StoreState } from "./store-state.ts";
import type { View } from "./transaction.ts";

/** Long enough for a lost leader's lease to expire and for the next to take over. */
const ELECTION_MS = 10_000;

/** Finds the other services of a store. */
export class Peers {
  private readonly catalog: Catalog;
  private readonly endpoint: Endpoint;
  private readonly turns = new Map<FrontService, number>();

  constructor(catalog: Catalog, endpoint: Endpoint) {
    this.catalog = catalog;
    this.endpoint = endpoint;
  }

  /** A client of one live `member`, each in turn, so that trying again after `unavailable` reaches another. */
  any<S extends DescService>(member: FrontService, service: S): Client<S> {
    const addresses = this.catalog.addresses(member);
    if (addresses.length === 0) throw new TartanError("unavailable", `no ${member} is running`);
    const turn = this.turns.get(member) ?? 0;
    this.turns.set(member, turn + 1);
    return this.endpoint.connect(service, addresses[turn % addresses.length]);
  }

  /** A client of the leading coordinator. It waits out an election. */
  async leader<S extends DescService>(service: S, context: CallContext): Promise<Client<S>> {
    await this.catalog.until(() => this.catalog.leader !== undefined, context.signal, ELECTION_MS);
    context.signal.throwIfAborted();
    const { leader } = this.catalog;
    if (leader === undefined) throw new TartanError("unavailable", "no coordinator is leading, so writes must wait");
    return this.endpoint.connect(service, leader);
  }

  /** The latest committed snapshot, for a reader that needs no scheduling. */
  async view(): Promise<View> {
    return viewOf(this.catalog, await this.catalog.latest());
  }
}

/** A committed state, with any serving row of each column. */
export function viewOf(catalog: Catalog, state: StoreState): View {
  const rows = state.columns.map((_, column) => {
    const serving = servingRows(catalog, column);
    if (serving.length === 0) throw noRowError(column);
    return serving[Math.floor(Math.random() * serving.length)].address;
  });
  return { readPoint: readPointOf(state), rows };
}

export function noRowError(column: number): TartanError {
  return new TartanError("unavailable", `column ${column} has no row that can answer; \`tartan status\` shows why`);
}

/**
 * The error to report for a failed call that asked for a commit. The peer's own `unavailable`
 * means that nothing changed, but a broken connection says nothing of what the peer did.
 */
export function writeFailure(error: unknown): TartanError {
  if (!(error instanceof ConnectionLost)) return TartanError.from(error);
  const message = `the write is either wholly committed or wholly absent: ${error.message}`;
  return new TartanError("outcome-unknown", message, { cause: error });
}
