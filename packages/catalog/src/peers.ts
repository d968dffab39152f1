import type { DescService } from "@bufbuild/protobuf";
import { type CallContext, type Client, ConnectionLost, type Endpoint, TartanError } from "@tartan/runtime";
import type { Catalog } from "./catalog.ts";
import type { FrontService } from "./member.ts";
import { servingRows } from "./serving-rows.ts";
import { readPointOf, type StoreState } from "./store-state.ts";
import type { View } from "./transaction.ts";

/** Long enough for a lost leader's lease to expire and for the next to take over. */
const ELECTION_MS = 10_000;
/** Time to hear from the catalog of what a coordinator did before it answered. */
const NOTICE_MS = 250;

/** Finds the other services of a store. */
export class Peers {
  private readonly catalog: Catalog;
  private readonly endpoint: Endpoint;
  private readonly turns = new Map<FrontService, number>();

  constructor(catalog: Catalog, endpoint: Endpoint) {
    this.catalog = catalog;
    this.endpoint = endpoint;
  }

  /** Every live `member`, and at least one, in an order that moves on with each call. */
  inTurn(member: FrontService): string[] {
    const addresses = this.catalog.addresses(member);
    if (addresses.length === 0) throw new TartanError("unavailable", `no ${member} is running`);
    const turn = this.turns.get(member) ?? 0;
    this.turns.set(member, turn + 1);
    return [...addresses.splice(turn % addresses.length), ...addresses];
  }

  /** Makes a call that may be repeated, to each live `member` until one is not `unavailable`. */
  async any<S extends DescService, T>(
    member: FrontService,
    service: S,
    call: (client: Client<S>) => Promise<T>,
  ): Promise<T> {
    for (const untried = this.inTurn(member); ; ) {
      try {
        return await call(this.endpoint.connect(service, untried.shift() as string));
      } catch (error) {
        if (untried.length === 0 || TartanError.from(error).code !== "unavailable") throw error;
      }
    }
  }

  /** A client of one live `member` that can be reached, for a call that cannot be repeated. */
  async one<S extends DescService>(member: FrontService, service: S): Promise<Client<S>> {
    const untried = this.inTurn(member);
    while (untried.length > 1 && (await this.endpoint.greet(untried[0])) !== "welcome") untried.shift();
    return this.endpoint.connect(service, untried[0]);
  }

  /** A client of the leading coordinator. It waits out an election. */
  async leader<S extends DescService>(service: S, context: CallContext): Promise<Client<S>> {
    return this.endpoint.connect(service, await this.leaderAddress(context));
  }

  /** Makes a write at the leader, and at the next one if this one is gone or going and surely wrote nothing. */
  async write<S extends DescService, T>(
    service: S,
    context: CallContext,
    call: (leader: Client<S>) => Promise<T>,
  ): Promise<T> {
    for (;;) {
      const leader = await this.leaderAddress(context);
      try {
        return await call(this.endpoint.connect(service, leader));
      } catch (error) {
        if (writeFailure(error).code !== "unavailable" || !(await this.isReplaced(leader, context))) throw error;
      }
    }
  }

  /** The latest committed snapshot, for a reader that needs no scheduling. */
  async view(): Promise<View> {
    return viewOf(this.catalog, await this.catalog.latest());
  }

  private async isReplaced(leader: string, { signal }: CallContext): Promise<boolean> {
    const { catalog } = this;
    const hasLeft = (): boolean => catalog.leader !== leader || !catalog.addresses("coordinator").includes(leader);
    const going = (await catalog.until(hasLeft, signal, NOTICE_MS)) || (await this.endpoint.greet(leader)) === "absent";
    return going && catalog.until(() => catalog.leader !== leader, signal, ELECTION_MS);
  }

  private async leaderAddress(context: CallContext): Promise<string> {
    await this.catalog.until(() => this.catalog.leader !== undefined, context.signal, ELECTION_MS);
    context.signal.throwIfAborted();
    const { leader } = this.catalog;
    if (leader === undefined) throw new TartanError("unavailable", "no coordinator is leading, so writes must wait");
    return leader;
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
