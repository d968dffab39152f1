import {
  type ChannelCredentials,
  Client,
  type ClientDuplexStream,
  type Metadata,
  type StatusObject,
} from "@grpc/grpc-js";
import { type Carrier, Link } from "../link/link.ts";
import { Heartbeat } from "./heartbeat.ts";
import { CARRY, CHANNEL_OPTIONS } from "./link-service.ts";

export interface DialSettings {
  readonly credentials: ChannelCredentials;
  readonly greeting: Metadata;
  /** Milliseconds of silence after which a peer counts as hung. */
  readonly patience: number;
}

/** A peer that was found hung gets this long to greet, so that further calls do not each wait in full. */
const SUSPECT_PATIENCE_MILLISECONDS = 1000;
/** Addresses come and go with pods, so links that nobody uses are not kept for ever. */
const IDLE_LIMIT_MILLISECONDS = 600_000;

/** One connection to a peer. When it breaks the next call dials anew, so gRPC's backoff never delays a reconnect. */
export class Dial implements Carrier {
  readonly peer: string;
  readonly link = new Link(this, () => undefined);
  established = false;
  readonly #heartbeat: Heartbeat;
  readonly #client: Client;
  readonly #stream: ClientDuplexStream<Buffer, Buffer>;
  readonly #held: Buffer[] = [];

  constructor(address: string, { credentials, greeting, patience }: DialSettings, previous: Dial | undefined) {
    this.peer = address;
    const suspect = previous?.hung ?? false;
    const firstPatience = suspect ? Math.min(patience, SUSPECT_PATIENCE_MILLISECONDS) : patience;
    this.#heartbeat = new Heartbeat(this.link, firstPatience, IDLE_LIMIT_MILLISECONDS);
    this.#client = new Client(`dns:${address}`, credentials, {
      ...CHANNEL_OPTIONS,
      "grpc.use_local_subchannel_pool": 1,
      "grpc.enable_http_proxy": 0,
      "grpc.enable_retries": 0,
      "grpc.service_config_disable_resolution": 1,
      // TLS forbids an IP address as the server's name.
      "grpc.ssl_target_name_override": "tartan",
    });
    const { path, requestSerialize, responseDeserialize } = CARRY;
    this.#stream = this.#client.makeBidiStreamRequest(path, requestSerialize, responseDeserialize, greeting);
    this.#stream.on("metadata", () => {
      this.established = true;
      this.#heartbeat.patience = patience;
      this.#heartbeat.heard();
      if (!this.link.closed) for (const packet of this.#held.splice(0)) this.send(packet);
    });
    this.#stream.on("data", (packet: Buffer) => {
      this.#heartbeat.heard();
      this.link.receive(packet);
    });
    // Packets that came before the status may still be on their way to the listener above.
    const closeSoon = (cause: string): unknown => setImmediate(() => this.link.close(cause));
    this.#stream.on("error", ({ details }: StatusObject) => closeSoon(plainCause(details)));
    this.#stream.on("end", () => closeSoon("it has stopped"));
  }

  get hung(): boolean {
    return this.#heartbeat.expired;
  }

  send(packet: Buffer): void {
    if (this.established) this.#stream.write(packet);
    else this.#held.push(packet);
  }

  close(): void {
    this.#stream.cancel();
    this.#client.close();
  }
}

function plainCause(details: string): string {
  return details
    .replace(/^No connection established\. Last error: (Error: )?/, "")
    .replace(/\.? ?Resolution note:.*/s, "");
}
