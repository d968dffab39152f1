import { create } from "@bufbuild/protobuf";
import { type RunningQuery, RunningQuerySchema } from "@tartan/proto/public/admin";
import { type Logger, type ServiceRuntime, TartanError } from "@tartan/runtime";
import { OWN_CALLER } from "../access/caller.ts";
import type { GatewaySettings } from "../settings.ts";
import { outcomeOf, REQUEST_KINDS, type RequestKind, RequestMetrics } from "./request-metrics.ts";
import { isSparql, type RequestDescription, RunningRequest } from "./running-request.ts";
import { Turns } from "./turns.ts";

const SHOWN_CHARACTERS = 4096;
const READS: ReadonlySet<RequestKind> = new Set(["query", "export", "backup"]);

/** Every request that costs the store work passes through here: to wait its turn, be timed, listed and counted. */
export class Requests {
  readonly #settings: GatewaySettings;
  readonly #logger: Logger;
  readonly #running = new Map<string, RunningRequest>();
  readonly #metrics: ReadonlyMap<RequestKind, RequestMetrics>;
  // Writes can pile up behind a bulk load, and must not keep reads waiting.
  readonly #turns: { readonly read: Turns; readonly write: Turns };

  constructor({ logger, metrics }: ServiceRuntime, settings: GatewaySettings) {
    const { maxConcurrentQueries, maxQueuedQueries } = settings;
    this.#settings = settings;
    this.#logger = logger;
    this.#metrics = new Map(REQUEST_KINDS.map((kind) => [kind, new RequestMetrics(metrics, kind)]));
    this.#turns = {
      read: new Turns(maxConcurrentQueries, maxQueuedQueries),
      write: new Turns(maxConcurrentQueries, maxQueuedQueries),
    };
    for (const [queue, turns] of Object.entries(this.#turns)) {
      const labels = { queue };
      const running = { name: "tartan_requests_running", help: "Requests that have their turn.", labels } as const;
      const queued = { name: "tartan_requests_queued", help: "Requests that wait for their turn.", labels } as const;
      metrics.observe("gauge", running, () => turns.running);
      metrics.observe("gauge", queued, () => turns.waiting);
    }
  }

  /** `onBegin` sees the request before it waits for its turn. */
  async run<Result>(
    description: RequestDescription,
    work: (request: RunningRequest) => Promise<Result>,
    onBegin?: (request: RunningRequest) => void,
  ): Promise<Result> {
    const request = this.#begin(description);
    try {
      onBegin?.(request);
      const turn = this.#admit(request);
      if (turn) await turn;
      const result = await work(request);
      request.end();
      return result;
    } catch (error) {
      throw request.fail(error);
    }
  }

  async *stream<Item>(
    description: RequestDescription,
    work: (request: RunningRequest) => AsyncIterable<Item>,
  ): AsyncGenerator<Item> {
    const request = this.#begin(description);
    let left = true;
    try {
      await this.#admit(request);
      for await (const item of work(request)) {
        yield item;
        request.progressed();
      }
      left = false;
    } catch (error) {
      throw request.fail(error);
    } finally {
      request.end(left ? new TartanError("cancelled", "the client left") : undefined);
    }
  }

  list(): RunningQuery[] {
    return Array.from(this.#running, ([id, { description, queued, seconds }]) => {
      const { kind, text, session, caller } = description;
      return create(RunningQuerySchema, { id, kind, text: shown(text), session, user: caller.name, queued, seconds });
    });
  }

  /** False when this gateway has no such request. */
  cancel(id: string): boolean {
    const request = this.#running.get(id);
    request?.end(new TartanError("cancelled", `the ${request.description.kind} was cancelled by an administrator`));
    return request !== undefined;
  }

  cancelAll(reason: TartanError): void {
    // The latest first, so that no waiting request is given the turn of one that ends.
    for (const request of [...this.#running.values()].reverse()) request.end(reason);
  }

  #begin(description: RequestDescription): RunningRequest {
    const request = new RunningRequest(description, this.#settings.timeout, this.#ended);
    this.#running.set(request.context.queryId, request);
    return request;
  }

  #admit(request: RunningRequest): Promise<void> | undefined {
    const { kind, text = "" } = request.description;
    const { maxQuerySize } = this.#settings;
    if (isSparql(kind) && Buffer.byteLength(text) > maxQuerySize) {
      const limit = `${maxQuerySize} bytes (--max-query-size)`;
      throw new TartanError("limit-exceeded", `the ${kind} is longer than the limit of ${limit}`);
    }
    return request.takeTurn(READS.has(kind) ? this.#turns.read : this.#turns.write);
  }

  readonly #ended = ({ context, description, seconds }: RunningRequest, error?: TartanError): void => {
    const { queryId } = context;
    const { kind, caller, text } = description;
    const { slowQuery } = this.#settings;
    const outcome = outcomeOf(error?.code);
    this.#running.delete(queryId);
    if (caller === OWN_CALLER) return;
    this.#metrics.get(kind)?.record(outcome, seconds);
    if (outcome === "failed") this.#logger.error({ queryId, kind, err: error }, "request failed");
    if (slowQuery > 0 && seconds * 1000 >= slowQuery && isSparql(kind)) {
      const entry = { queryId, kind, seconds, outcome, user: caller.name, text: withoutPasswords(shown(text)) };
      this.#logger.warn(entry, "slow query");
    } else {
      this.#logger.debug({ queryId, kind, seconds, outcome }, "request ended");
    }
  };
}

/** A cut through a surrogate pair would leave a string that protobuf cannot carry. */
function shown(text = ""): string {
  return text.slice(0, SHOWN_CHARACTERS).replace(/[\ud800-\udbff]$/, "");
}

/** The IRI of a SERVICE or a LOAD may hold credentials. */
function withoutPasswords(text: string): string {
  return text.replace(/(:\/\/)[^\s/<>@]*@/g, "$1***@");
}
