import type { Catalog } from "@tartan/catalog";
import { GatewayService } from "@tartan/proto/internal/gateway";
import type { RunningQuery } from "@tartan/proto/public/admin";
import { type CallContext, type Client, createContext, type Endpoint, TartanError } from "@tartan/runtime";
import type { Requests } from "./requests.ts";

const PEER_TIMEOUT_MS = 3_000;

/** The running requests of every gateway of the store. */
export class AllGateways {
  readonly #catalog: Catalog;
  readonly #endpoint: Endpoint;

  constructor(catalog: Catalog, endpoint: Endpoint, own: Requests) {
    this.#catalog = catalog;
    this.#endpoint = endpoint;
    endpoint.serve(GatewayService, {
      listRunning: async () => ({ queries: own.list() }),
      cancelRunning: async ({ id }) => ({ found: own.cancel(id) }),
    });
  }

  /** The oldest first. A gateway that does not answer is left out. */
  async list(): Promise<RunningQuery[]> {
    const answers = await this.#askEach((gateway, context) => gateway.listRunning({}, context));
    return answers.flatMap((answer) => answer?.queries ?? []).sort((one, other) => other.seconds - one.seconds);
  }

  async cancel(id: string): Promise<void> {
    const answers = await this.#askEach((gateway, context) => gateway.cancelRunning({ id }, context));
    if (answers.some((answer) => answer?.found)) return;
    if (answers.includes(undefined)) {
      throw new TartanError("unavailable", "a gateway that may have the query did not answer");
    }
    throw new TartanError("not-found", `no query with the id ${id} is running`);
  }

  async #askEach<Answer>(
    ask: (gateway: Client<typeof GatewayService>, context: CallContext) => Promise<Answer>,
  ): Promise<(Answer | undefined)[]> {
    const addresses = new Set([this.#endpoint.address, ...this.#catalog.addresses("gateway")]);
    const context = createContext({ timeout: PEER_TIMEOUT_MS });
    const answers = await Promise.all(
      [...addresses].map((address) =>
        ask(this.#endpoint.connect(GatewayService, address), context).catch(() => undefined),
      ),
    );
    context.release();
    return answers;
  }
}
