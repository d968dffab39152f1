import { randomBytes } from "node:crypto";
import { readFile } from "node:fs/promises";
import { constants } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { type ClientOptions, TartanClient, TartanError } from "@tartan/client";
import type { Invocation } from "../command.ts";
import { type ConnectionSettings, DEFAULT_ENDPOINT } from "../flags/client-flags.ts";
import { flagName, resolveFlags } from "../flags/flag.ts";
import { ENGINE_FLAGS, LAYOUT_FLAGS, SERVE_FLAGS } from "../flags/server-flags.ts";
import { aborted, onStopSignal } from "../server/signals.ts";
import { fileFailure } from "../terminal/failure.ts";

const INTERRUPT_MILLISECONDS = 1000;

/** `signal` aborts when the user interrupts the command. */
type Work = (client: TartanClient, signal: AbortSignal) => Promise<void>;

/**
 * Runs a command's work against a server, or against the store in `--data`, which it serves meanwhile.
 * Only a command that writes may `create` a store: for the others a missing one is a mistyped folder.
 */
export async function withClient(
  { settings, typed }: Omit<Invocation<ConnectionSettings>, "operands">,
  work: Work,
  { create = false } = {},
): Promise<void> {
  if (typed.has("data") && typed.has("endpoint")) {
    throw new TartanError("invalid-argument", "give --data or --endpoint, not both");
  }
  const signal = onStopSignal();
  try {
    if (settings.data && (typed.has("data") || !settings.endpoint))
      return await withOwnStore(settings, create, work, signal);
    const misplaced = [...typed].find((key) => key in settings && (key in ENGINE_FLAGS || key in LAYOUT_FLAGS));
    if (misplaced) {
      throw new TartanError(
        "invalid-argument",
        `${flagName(misplaced)} needs --data: a running server has its own setting`,
      );
    }
    await withServer(settings, work, signal);
  } finally {
    if (signal.aborted) process.exitCode = 128 + constants.signals[signal.reason as NodeJS.Signals];
  }
}

async function withServer(settings: ConnectionSettings, work: Work, signal: AbortSignal): Promise<void> {
  const { endpoint = [DEFAULT_ENDPOINT], tokenFile, session, timeout, tlsCa, tlsServerName: serverName } = settings;
  const malformed = endpoint.find((address) => !/^[^/\s]+:\d+$/.test(address));
  if (malformed) {
    throw new TartanError(
      "invalid-argument",
      `--endpoint takes HOST:PORT of the gRPC port, such as ${DEFAULT_ENDPOINT}, not "${malformed}"`,
    );
  }
  const token = settings.token ?? (tokenFile && String(await read(tokenFile)).trim());
  const ca = tlsCa && (await read(tlsCa));
  const tls = settings.tls || ca || serverName ? { ca, serverName } : false;
  try {
    await run({ endpoint, token, session, timeout: timeout || undefined, tls }, work, signal);
  } catch (caught) {
    const advice = caught instanceof TartanError ? adviceOn(caught, token) : undefined;
    throw caught instanceof TartanError && advice
      ? new TartanError(caught.code, `${caught.message}\n${advice}`)
      : caught;
  }
}

function read(path: string): Promise<Buffer> {
  return readFile(path).catch((caught: unknown) => Promise.reject(fileFailure("read", path, caught)));
}

function adviceOn({ code, message }: TartanError, token: string | undefined): string | undefined {
  if (code === "unauthenticated" && !token) return "Give a token with --token or TARTAN_TOKEN.";
  if (code !== "unavailable" || !message.startsWith("cannot connect")) return undefined;
  return (
    "Start one with `tartan serve --data DIR`, name another with --endpoint (and --tls or --tls-ca), " +
    "or open a store directly with --data DIR."
  );
}

async function withOwnStore(
  settings: ConnectionSettings,
  create: boolean,
  work: Work,
  signal: AbortSignal,
): Promise<void> {
  const { startEmbeddedStore } = await import("../server/embedded-store.ts");
  // Other users of the machine can reach the port, but may not be allowed to read the folder.
  const token = randomBytes(24).toString("hex");
  const own = {
    port: 0,
    grpcPort: 0,
    warmUp: 0,
    authTokens: [`admin:${token}`],
    timeout: settings.timeout ?? 0,
    logLevel: settings.logLevel ?? ("silent" as const),
  };
  const store = await startEmbeddedStore(
    { ...resolveFlags(SERVE_FLAGS, {}, {}), ...settings, ...own },
    { create, signal },
  ).catch((caught: Error) => {
    if (caught.message.includes("in use by another"))
      caught.message += "\nIf that is a server, reach it with --endpoint in place of --data.";
    throw caught;
  });
  try {
    await Promise.race([run({ endpoint: store.grpcEndpoint, token }, work, signal), store.failed]);
  } finally {
    await store.stop();
  }
}

async function run(options: ClientOptions, work: Work, signal: AbortSignal): Promise<void> {
  const client = new TartanClient(options);
  // The work ends by itself when it is interrupted, unless it is stuck on a pipe.
  const stuck = aborted(signal)
    .then(() => sleep(INTERRUPT_MILLISECONDS))
    .then(() => Promise.reject(new TartanError("cancelled", "interrupted")));
  await Promise.race([work(client, signal), stuck]).finally(() => client.close());
}
