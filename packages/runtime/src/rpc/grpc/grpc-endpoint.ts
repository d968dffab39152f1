import { isIPv6 } from "node:net";
import type { DescMethod, DescService } from "@bufbuild/protobuf";
import { Metadata, type Server, type ServerCredentials, type ServerDuplexStream, setLogger } from "@grpc/grpc-js";
import { DEFAULT_PEER_TIMEOUT } from "../../defaults.ts";
import { TartanError } from "../../errors.ts";
import { callDirectly } from "../direct-call.ts";
import { type Carrier, Link } from "../link/link.ts";
import { connector, methodPath, type Observers, Router, type UntypedCall } from "../router.ts";
import type { Handlers, OwnedEndpoint } from "../service.ts";
import { createServer } from "./create-server.ts";
import { Dial, type DialSettings } from "./dial.ts";
import { Heartbeat } from "./heartbeat.ts";
import {
  CARRY,
  CHANNEL_OPTIONS,
  callerCredentials,
  greeting,
  listenerCredentials,
  type PeerSecurity,
  refusal,
} from "./link-service.ts";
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

const CLOSE_MILLISECONDS = 500;

/** An endpoint that other processes reach over gRPC, with all calls to one peer on one stream. */
export async function listenGrpc(options: GrpcEndpointOptions): Promise<OwnedEndpoint> {
  const { host, advertise = host, observers } = options;
  // gRPC's own messages would otherwise break the JSON lines on standard error.
  if (observers) setLogger({ error: (...parts: unknown[]) => observers.logger.debug(parts.join(" ")) });
  const endpoint = new GrpcEndpoint(options);
  const port = await bind(endpoint.server, joinHostPort(host, options.port), listenerCredentials(options));
  endpoint.address = !isIPv6(advertise) && /:\d+$/.test(advertise) ? advertise : joinHostPort(advertise, port);
  return endpoint;
}

export function joinHostPort(host: string, port: number): string {
  return isIPv6(host) ? `[${host}]:${port}` : `${host}:${port}`;
}

function bind(server: Server, address: string, credentials: ServerCredentials): Promise<number> {
  return new Promise((resolve, reject) => {
    server.bindAsync(address, credentials, (error, port) => {
      if (error) reject(new TartanError("failed-precondition", `cannot listen on ${address}: ${error.message}`));
      else resolve(port);
    });
  });
}

class GrpcEndpoint implements OwnedEndpoint {
  address = "";
  // The keepalive frees the idle links of callers that vanished without a word.
  readonly server = createServer({ ...CHANNEL_OPTIONS, "grpc.keepalive_time_ms": 300_000 });
  readonly #options: GrpcEndpointOptions;
  readonly #router: Router;
  readonly #dialSettings: DialSettings;
  readonly #dials = new Map<string, Dial>();
  readonly #accepted = new Set<Link>();
  #closed = false;

  constructor(options: GrpcEndpointOptions) {
    this.#options = options;
    this.#router = new Router(options.observers);
    this.#dialSettings = {
      credentials: callerCredentials(options),
      greeting: greeting(options),
      patience: options.peerTimeout ?? DEFAULT_PEER_TIMEOUT,
    };
    this.server.addService({ carry: CARRY }, { carry: this.#accept.bind(this) });
  }

  serve<S extends DescService>(service: S, handlers: Handlers<S>): void {
    this.#router.add(service, handlers);
  }

  readonly connect = connector((method, address) => this.#caller(method, address));

  async close(): Promise<void> {
    this.#closed = true;
    for (const { link } of this.#dials.values()) link.close("this service is stopping");
    for (const link of this.#accepted) link.close("this service is stopping");
    const timer = setTimeout(() => this.server.forceShutdown(), CLOSE_MILLISECONDS);
    await new Promise((resolve) => this.server.tryShutdown(resolve));
    clearTimeout(timer);
  }

  #caller(method: DescMethod, address: string): UntypedCall {
    const path = methodPath(method);
    return (input, context) => {
      if (this.#closed) return callDirectly(undefined, address, method, input, context);
      if (address === this.address) return callDirectly(this.#router.find(path), address, method, input, context);
      return this.#linkTo(address).call(address, method, input, context);
    };
  }

  #linkTo(address: string): Link {
    const previous = this.#dials.get(address);
    if (previous && !previous.link.closed) return previous.link;
    for (const [peer, { link, hung }] of this.#dials) if (link.closed && !hung) this.#dials.delete(peer);
    const dial = new Dial(address, this.#dialSettings, previous);
    this.#dials.set(address, dial);
    return dial.link;
  }

  #accept(stream: ServerDuplexStream<Buffer, Buffer>): void {
    const peer = stream.getPeer();
    const refused = refusal(stream.metadata, this.#options);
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
    const heartbeat = new Heartbeat(link, this.#dialSettings.patience);
    this.#accepted.add(link);
    stream.on("data", (packet: Buffer) => {
      heartbeat.heard();
      link.receive(packet);
    });
    for (const event of ["end", "cancelled"]) stream.on(event, () => link.close("it hung up"));
    stream.sendMetadata(new Metadata());
  }
}
