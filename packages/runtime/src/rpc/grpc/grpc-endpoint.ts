import { isIPv6 } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import type { DescMethod, DescService } from "@bufbuild/protobuf";
import { Metadata, type ServerDuplexStream, setLogger } from "@grpc/grpc-js";
import { DEFAULT_PEER_TIMEOUT } from "../../defaults.ts";
import { TartanError } from "../../errors.ts";
import { callDirectly } from "../direct-call.ts";
import { type Carrier, Link } from "../link/link.ts";
import { connector, methodPath, type Observers, Router, type UntypedCall } from "../router.ts";
import type { Handlers, OwnedEndpoint, Reception } from "../service.ts";
import { createServer, listen } from "./create-server.ts";
import { Dial } from "./dial.ts";
import { Heartbeat } from "./heartbeat.ts";
import { CARRY, CHANNEL_OPTIONS } from "./link-service.ts";
import { type PeerSecurity, PeerTrust } from "./peer-trust.ts";
import { statusOf } from "./status.ts";

export interface GrpcEndpointOptions extends PeerSecurity {
  readonly host: string;
  /** Zero takes a free port. */
  readonly port: number;
  /** The `HOST` or `HOST:PORT` that peers dial, where it is not the one listened on. */
  readonly advertise?: string;
  /** Milliseconds of silence during a call after which a peer counts as hung. */
  readonly peerTimeout?: number;
  readonly observers?: Observers;
}

export interface ProcessEndpoint extends OwnedEndpoint {
  /** Resolves once it has been answering no call for a moment, or after `limit` milliseconds. */
  fallQuiet(limit: number): Promise<void>;
}

const CLOSE_MILLISECONDS = 500;
/** Time for peers to hear from the catalog that a service has left. */
const QUIET_MILLISECONDS = 250;
const QUIET_POLL_MILLISECONDS = 10;

/** An endpoint that other processes reach over gRPC, with all calls to one peer on one stream. */
export async function listenGrpc(options: GrpcEndpointOptions): Promise<ProcessEndpoint> {
  const { host, advertise = host, observers } = options;
  // gRPC's own messages would otherwise break the JSON lines on standard error.
  if (observers) setLogger({ error: (...parts: unknown[]) => observers.logger.debug(parts.join(" ")) });
  const endpoint = new GrpcEndpoint(options);
  const address = joinHostPort(host, options.port);
  const port = await listen(endpoint.server, address, endpoint.trust).catch(async (error: Error) => {
    await endpoint.close();
    throw new TartanError("failed-precondition", `cannot listen on ${address}: ${error.message}`);
  });
  endpoint.address = !isIPv6(advertise) && /:\d+$/.test(advertise) ? advertise : joinHostPort(advertise, port);
  return endpoint;
}

export function joinHostPort(host: string, port: number): string {
  return isIPv6(host) ? `[${host}]:${port}` : `${host}:${port}`;
}

class GrpcEndpoint implements ProcessEndpoint {
  address = "";
  // The keepalive frees the idle links of callers that vanished without a word.
  readonly server = createServer({ ...CHANNEL_OPTIONS, "grpc.keepalive_time_ms": 300_000 });
  readonly trust: PeerTrust;
  readonly #options: GrpcEndpointOptions;
  readonly #router: Router;
  readonly #patience: number;
  readonly #dials = new Map<string, Dial>();
  readonly #accepted = new Set<Link>();
  readonly #closing = new AbortController();

  constructor(options: GrpcEndpointOptions) {
    this.#options = options;
    this.#router = new Router(options.observers);
    this.trust = new PeerTrust(options, { signal: this.#closing.signal, logger: options.observers?.logger });
    this.#patience = options.peerTimeout ?? DEFAULT_PEER_TIMEOUT;
    this.server.addService({ carry: CARRY }, { carry: this.#accept.bind(this) });
  }

  serve<S extends DescService>(service: S, handlers: Handlers<S>): void {
    this.#router.add(service, handlers);
  }

  readonly connect = connector((method, address) => this.#caller(method, address));

  async greet(address: string): Promise<Reception> {
    if (this.#closing.signal.aborted) return "absent";
    return address === this.address ? "welcome" : this.#dial(address).greet();
  }

  async fallQuiet(limit: number): Promise<void> {
    const end = performance.now() + limit;
    for (let quiet = 0; quiet < QUIET_MILLISECONDS && performance.now() < end; ) {
      await sleep(QUIET_POLL_MILLISECONDS);
      quiet = [...this.#accepted].some((link) => link.busy) ? 0 : quiet + QUIET_POLL_MILLISECONDS;
    }
  }

  async close(): Promise<void> {
    this.#closing.abort();
    for (const { link } of this.#dials.values()) link.close("this service is stopping");
    for (const link of this.#accepted) link.close("this service is stopping");
    const timer = setTimeout(() => this.server.forceShutdown(), CLOSE_MILLISECONDS);
    await new Promise((resolve) => this.server.tryShutdown(resolve));
    clearTimeout(timer);
  }

  #caller(method: DescMethod, address: string): UntypedCall {
    const path = methodPath(method);
    return (input, context) => {
      if (this.#closing.signal.aborted) return callDirectly(undefined, address, method, input, context);
      if (address === this.address) return callDirectly(this.#router.find(path), address, method, input, context);
      return this.#dial(address).link.call(address, method, input, context);
    };
  }

  #dial(address: string): Dial {
    const previous = this.#dials.get(address);
    if (previous && !previous.link.closed) return previous;
    for (const [peer, { link, hung }] of this.#dials) if (link.closed && !hung) this.#dials.delete(peer);
    const dial = new Dial(address, this.trust, this.#patience, previous);
    this.#dials.set(address, dial);
    return dial;
  }

  #accept(stream: ServerDuplexStream<Buffer, Buffer>): void {
    const peer = stream.getPeer();
    const refused = this.trust.refusal(stream.metadata);
    if (refused) {
      this.#options.observers?.logger.warn({ peer }, `refused a caller: ${refused.message}`);
      stream.emit("error", statusOf(refused));
      return;
    }
    const carrier: Carrier = {
      peer,
      established: true,
      send: (packet) => stream.write(packet),
      close: () => {
        this.#accepted.delete(link);
        stream.end();
      },
    };
    const link = new Link(carrier, (_address, path) => this.#router.find(path));
    const heartbeat = new Heartbeat(link, this.#patience);
    this.#accepted.add(link);
    stream.on("data", (packet: Buffer) => {
      heartbeat.heard();
      link.receive(packet);
    });
    for (const event of ["end", "cancelled"]) stream.on(event, () => link.close("it hung up"));
    stream.sendMetadata(new Metadata());
  }
}
