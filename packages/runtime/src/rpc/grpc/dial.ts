import {
  type ChannelCredentials,
  Client,
  type ClientDuplexStream,
  type Metadata,
  type StatusObject,
  status,
} from "@grpc/grpc-js";
import { type Carrier, Link } from "../link/link.ts";
import type { Reception } from "../service.ts";
import { Heartbeat } from "./heartbeat.ts";
import { CARRY, CHANNEL_OPTIONS } from "./link-service.ts";
import type { PeerTrust } from "./peer-trust.ts";

/** A peer that was found hung gets this long to greet, so that further calls do not each wait in full. */
const SUSPECT_PATIENCE_MILLISECONDS = 1000;
/** Addresses come and go with pods, so links that nobody uses are not kept for ever. */
const IDLE_LIMIT_MILLISECONDS = 600_000;

/** One connection to a peer. When it breaks the next call dials anew, so gRPC's backoff never delays a reconnect. */
export class Dial implements Carrier {
  readonly peer: string;
  readonly link = new Link(this, () => undefined);
  established = false;
  readonly #patience: number;
  readonly #heartbeat: Heartbeat;
  readonly #held: Buffer[] = [];
  readonly #greeters: ((reception: Reception) => void)[] = [];
  #connection: { readonly client: Client; readonly stream: ClientDuplexStream<Buffer, Buffer> };
  #ending: Reception = "absent";

  /** After `patience` milliseconds of silence the peer counts as hung. */
  constructor(address: string, trust: PeerTrust, patience: number, previous: Dial | undefined) {
    this.peer = address;
    this.#patience = patience;
    const suspect = previous?.hung ?? false;
    const firstPatience = suspect ? Math.min(patience, SUSPECT_PATIENCE_MILLISECONDS) : patience;
    this.#heartbeat = new Heartbeat(this.link, firstPatience, IDLE_LIMIT_MILLISECONDS);
    this.#connection = this.#connect(trust.callerCredentials(), trust.greeting());
  }

  get hung(): boolean {
    return this.#heartbeat.expired;
  }

  greet(): Promise<Reception> {
    this.#heartbeat.ask();
    return new Promise((resolve) => this.#greeters.push(resolve));
  }

  send(packet: Buffer): void {
    if (this.established) this.#connection.stream.write(packet);
    else this.#held.push(packet);
  }

  close(): void {
    this.#connection.stream.cancel();
    this.#connection.client.close();
    this.#tell(this.#ending);
  }

  #connect(
    [credentials, ...others]: readonly ChannelCredentials[],
    greeting: Metadata,
  ): { client: Client; stream: ClientDuplexStream<Buffer, Buffer> } {
    const client = new Client(`dns:${this.peer}`, credentials, {
      ...CHANNEL_OPTIONS,
      "grpc.use_local_subchannel_pool": 1,
      "grpc.enable_http_proxy": 0,
      "grpc.enable_retries": 0,
      "grpc.service_config_disable_resolution": 1,
      // TLS forbids an IP address as the server's name.
      "grpc.ssl_target_name_override": "tartan",
    });
    const { path, requestSerialize, responseDeserialize } = CARRY;
    const stream = client.makeBidiStreamRequest(path, requestSerialize, responseDeserialize, greeting);
    stream.on("metadata", () => {
      this.established = true;
      this.#heartbeat.patience = this.#patience;
      this.#heard();
      if (!this.link.closed) for (const packet of this.#held.splice(0)) this.send(packet);
    });
    stream.on("data", (packet: Buffer) => {
      this.#heard();
      this.link.receive(packet);
    });
    // Packets that came before the status may still be on their way to the listener above.
    const closeSoon = (cause: string): unknown => setImmediate(() => this.link.close(cause));
    stream.on("error", (failure: StatusObject) => {
      const reception = this.established || this.link.closed ? "absent" : receptionOf(failure);
      if (reception === "incompatible" && failure.code === status.UNAVAILABLE && others.length > 0) {
        client.close();
        this.#connection = this.#connect(others, greeting);
        return;
      }
      this.#ending = reception;
      closeSoon(plainCause(failure.details));
    });
    stream.on("end", () => stream === this.#connection.stream && closeSoon("it has stopped"));
    return { client, stream };
  }

  #heard(): void {
    this.#heartbeat.heard();
    if (this.#greeters.length > 0) this.#tell("welcome");
  }

  #tell(reception: Reception): void {
    for (const resolve of this.#greeters.splice(0)) resolve(reception);
  }
}

/** Of a link that never opened. gRPC keeps only the words of what went wrong below it. */
function receptionOf({ code, details }: StatusObject): Reception {
  if (code === status.UNAUTHENTICATED || /certificate|unknown ca/i.test(details)) return "distrusted";
  const nobodyThere = /ECONNREFUSED|E(HOST|NET)(UNREACH|DOWN)|ETIMEDOUT|EADDRNOTAVAIL|Name resolution failed/;
  // Whoever takes a connection and then drops it speaks TLS where this side does not, or the reverse.
  return nobodyThere.test(details) ? "absent" : "incompatible";
}

function plainCause(details: string): string {
  return details
    .replace(/^No connection established\. Last error: (Error: )?/, "")
    .replace(/\.? ?Resolution note:.*/s, "");
}
