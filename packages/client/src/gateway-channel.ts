import { type ChannelOptions, Client, connectivityState, credentials } from "@grpc/grpc-js";
import { TartanError } from "./errors.ts";
import type { TlsOptions } from "./options.ts";

const CONNECT_TIMEOUT_MS = 5_000;

const CHANNEL_OPTIONS: ChannelOptions = {
  // One term may be far larger than gRPC's usual 4 MiB.
  "grpc.max_receive_message_length": -1,
  "grpc.initial_reconnect_backoff_ms": 100,
  "grpc.max_reconnect_backoff_ms": 1_000,
  "grpc.keepalive_time_ms": 30_000,
  "grpc.use_local_subchannel_pool": 1,
  // Only the transport knows which calls are safe to repeat.
  "grpc.enable_retries": 0,
};

/** The connection to one gateway. */
export class GatewayChannel {
  readonly endpoint: string;
  readonly client: Client;
  readonly #secure: boolean;

  constructor(endpoint: string, tls: TlsOptions | undefined) {
    if (/^https?:/.test(endpoint)) {
      throw new TartanError("invalid-argument", `the endpoint is HOST:PORT of the gRPC port, not a URL: ${endpoint}`);
    }
    this.endpoint = endpoint;
    this.#secure = tls !== undefined;
    this.client = new Client(
      endpoint,
      tls ? credentials.createSsl(tls.ca ? Buffer.from(tls.ca) : null) : credentials.createInsecure(),
      tls?.serverName ? { ...CHANNEL_OPTIONS, "grpc.ssl_target_name_override": tls.serverName } : CHANNEL_OPTIONS,
    );
  }

  /** Connecting before a call tells a request that was never sent from one whose answer was lost. */
  async connect(deadline: number, signal: AbortSignal | undefined): Promise<void> {
    const channel = this.client.getChannel();
    const giveUpAt = Math.min(deadline, Date.now() + CONNECT_TIMEOUT_MS);
    for (;;) {
      signal?.throwIfAborted();
      const state = channel.getConnectivityState(true);
      if (state === connectivityState.READY) return;
      if (state === connectivityState.SHUTDOWN) throw new TartanError("failed-precondition", "the client is closed");
      if (state === connectivityState.TRANSIENT_FAILURE || Date.now() >= giveUpAt) {
        const how = this.#secure ? "with TLS and a certificate that this client trusts" : "without TLS";
        throw new TartanError(
          "unavailable",
          `cannot connect to ${this.endpoint}: is a gateway serving gRPC there, ${how}?`,
        );
      }
      await new Promise<void>((resolve) => {
        const wake = (): void => {
          signal?.removeEventListener("abort", wake);
          resolve();
        };
        signal?.addEventListener("abort", wake);
        channel.watchConnectivityState(state, giveUpAt, wake);
      });
    }
  }
}
