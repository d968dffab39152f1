import type { DescMethod, DescService } from "@bufbuild/protobuf";
import { type ErrorCode, TartanError } from "../errors.ts";
import type { Logger } from "../logger.ts";
import type { Counter, Histogram, Metrics } from "../metrics/metrics.ts";
import { ConnectionLost } from "./connection-lost.ts";
import type { CallContext, Client, Endpoint, Handlers } from "./service.ts";

/** Where an endpoint reports the calls that it serves. */
export interface Observers {
  readonly logger: Logger;
  readonly metrics: Metrics;
}

/** A handler or a caller with its types erased: each side is one message or a stream of them. */
export type UntypedCall = (input: unknown, context: CallContext) => unknown;

export function methodPath(method: DescMethod): string {
  return `${method.parent.typeName}/${method.name}`;
}

export function streamsRequests({ methodKind }: DescMethod): boolean {
  return methodKind === "client_streaming" || methodKind === "bidi_streaming";
}

export function streamsResponses({ methodKind }: DescMethod): boolean {
  return methodKind === "server_streaming" || methodKind === "bidi_streaming";
}

/** Peers come and go, so the clients are forgotten now and then. */
const MOST_CLIENTS = 1024;

/** An endpoint's `connect`, which makes each client once, since every query asks for several. */
export function connector(caller: (method: DescMethod, address: string) => UntypedCall): Endpoint["connect"] {
  const byService = new Map<DescService, Map<string, unknown>>();
  return <S extends DescService>(service: S, address: string): Client<S> => {
    let clients = byService.get(service);
    if (!clients || clients.size > MOST_CLIENTS) {
      clients = new Map();
      byService.set(service, clients);
    }
    if (!clients.has(address)) {
      clients.set(
        address,
        Object.fromEntries(service.methods.map((method) => [method.localName, caller(method, address)])),
      );
    }
    return clients.get(address) as Client<S>;
  };
}

/** One served method, and the record of its calls. */
export class Route {
  readonly method: DescMethod;
  readonly handle: UntypedCall;
  readonly #observers: Observers | undefined;
  readonly #label: string;
  readonly #succeeded: Counter | undefined;
  readonly #duration: Histogram | undefined;

  constructor(method: DescMethod, handle: UntypedCall, observers: Observers | undefined) {
    this.method = method;
    this.handle = handle;
    this.#observers = observers;
    this.#label = `${method.parent.name}/${method.name}`;
    this.#succeeded = this.#calls("ok");
    this.#calls("internal");
    this.#calls("unavailable");
    this.#duration = observers?.metrics.histogram({
      name: "tartan_rpc_duration_seconds",
      help: "Time from the start of an internal call to its end, where it is served.",
      labels: { method: this.#label },
    });
  }

  succeeded(startedAt: number, { queryId }: CallContext): void {
    this.#succeeded?.inc();
    this.#ended(startedAt, queryId, "ok");
  }

  /** Records a failure, and returns it as the caller is to see it. */
  failed(startedAt: number, caught: unknown, { queryId }: CallContext): TartanError {
    const error = TartanError.from(caught);
    this.#calls(error.code)?.inc();
    this.#ended(startedAt, queryId, error.code);
    // Only here is the stack of an unforeseen error still at hand.
    if (error !== caught && error.code === "internal") {
      this.#observers?.logger.error({ err: caught, queryId, method: this.#label }, "a call failed unexpectedly");
    }
    // The handler lost a connection of its own; the caller's is whole.
    return error instanceof ConnectionLost ? new TartanError(error.code, error.message) : error;
  }

  #ended(startedAt: number, queryId: string, code: ErrorCode | "ok"): void {
    const seconds = (performance.now() - startedAt) / 1000;
    this.#duration?.observe(seconds);
    this.#observers?.logger.debug({ queryId, method: this.#label, code, seconds }, "call ended");
  }

  #calls(code: ErrorCode | "ok"): Counter | undefined {
    return this.#observers?.metrics.counter({
      name: "tartan_rpc_calls_total",
      help: "Internal calls served, by how they ended.",
      labels: { method: this.#label, code },
    });
  }
}

/** The methods that one endpoint serves. */
export class Router {
  readonly #routes = new Map<string, Route>();
  readonly #observers: Observers | undefined;

  constructor(observers: Observers | undefined) {
    this.#observers = observers;
  }

  add<S extends DescService>(service: S, handlers: Handlers<S>): void {
    for (const method of service.methods) {
      const handler = (handlers as unknown as Record<string, UntypedCall>)[method.localName];
      this.#routes.set(methodPath(method), new Route(method, handler.bind(handlers), this.#observers));
    }
  }

  find(path: string): Route | undefined {
    return this.#routes.get(path);
  }
}

export function notServed(address: string, path: string): TartanError {
  return new TartanError("unavailable", `nothing at ${address} serves ${path}`);
}
