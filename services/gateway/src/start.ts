import type { AddressInfo } from "node:net";
import { createSecureContext } from "node:tls";
import { promisify } from "node:util";
import { type Server, ServerCredentials } from "@grpc/grpc-js";
import type { Catalog } from "@tartan/catalog";
import { type RunningService, type ServiceRuntime, TartanError } from "@tartan/runtime";
import { joinHostPort } from "@tartan/runtime/grpc";
import type { FastifyInstance } from "fastify";
import { AccessControl } from "./access/access-control.ts";
import type { Gateway } from "./gateway.ts";
import { createGrpcServer } from "./grpc/server.ts";
import { createHttpServer } from "./http/server.ts";
import { AllGateways } from "./requests/all-gateways.ts";
import { Requests } from "./requests/requests.ts";
import { readSettingFile } from "./setting-file.ts";
import { GATEWAY_DEFAULTS, type GatewaySettings } from "./settings.ts";
import { Store } from "./store.ts";

/** How long requests under way may go on once the gateway is told to stop. */
const DRAIN_MS = 5_000;
const DRAIN_POLL_MS = 20;
/** Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface GatewayOptions extends Partial<GatewaySettings> {
  readonly runtime: ServiceRuntime;
  readonly catalog: Catalog;
}

export interface RunningGateway extends RunningService {
  /** Such as `http://127.0.0.1:7070`. */
  readonly url: string;
  /** Such as `127.0.0.1:7071`. */
  readonly grpcEndpoint: string;
}

export async function startGateway({ runtime, catalog, ...given }: GatewayOptions): Promise<RunningGateway> {
  const chosen = Object.entries(given).filter(([, value]) => value !== undefined);
  const timeout = Math.min(given.timeout ?? GATEWAY_DEFAULTS.timeout, LONGEST_TIMER_MS);
  const settings: GatewaySettings = { ...GATEWAY_DEFAULTS, ...Object.fromEntries(chosen), timeout };
  const requests = new Requests(runtime, settings);
  const store = new Store(catalog, runtime.endpoint);
  let stopping = false;
  const gateway: Gateway = {
    settings,
    runtime,
    requests,
    store,
    tls: readTls(settings),
    access: new AccessControl(settings),
    allGateways: new AllGateways(catalog, runtime.endpoint, requests),
    ready: () => !stopping && store.ready,
  };

  const http = createHttpServer(gateway);
  const grpc = createGrpcServer(gateway);
  let grpcPort: number;
  try {
    await http.listen({ host: settings.host, port: settings.port }).catch(cannotListen(settings, "port"));
    grpcPort = await bind(grpc.server, gateway).catch(cannotListen(settings, "grpcPort"));
  } catch (error) {
    grpc.server.forceShutdown();
    await http.close();
    throw error;
  }
  const stopWatching = catalog.onChange(grpc.updateHealth);
  const membership = catalog.join({ service: "gateway", address: runtime.endpoint.address });
  grpc.updateHealth();

  const { port } = http.server.address() as AddressInfo;
  return {
    url: `${gateway.tls ? "https" : "http"}://${joinHostPort(settings.host, port)}`,
    grpcEndpoint: joinHostPort(settings.host, grpcPort),
    ready: gateway.ready,
    async stop(): Promise<void> {
      stopping = true;
      stopWatching();
      grpc.updateHealth();
      await drain(http, grpc.server, requests);
      await membership.leave();
    },
  };
}

function readTls({ tlsCert, tlsKey }: GatewaySettings): Gateway["tls"] {
  if (!tlsCert && !tlsKey) return undefined;
  if (!tlsCert || !tlsKey) throw new TartanError("invalid-argument", "--tls-cert and --tls-key go together");
  const tls = { cert: readSettingFile(tlsCert, "--tls-cert"), key: readSettingFile(tlsKey, "--tls-key") };
  try {
    createSecureContext(tls);
  } catch (error) {
    const problem = (error as Error).message;
    throw new TartanError(
      "invalid-argument",
      `--tls-cert and --tls-key are not a PEM certificate and its key: ${problem}`,
    );
  }
  return tls;
}

function bind(server: Server, { settings, tls }: Gateway): Promise<number> {
  const credentials = tls
    ? ServerCredentials.createSsl(null, [{ cert_chain: Buffer.from(tls.cert), private_key: Buffer.from(tls.key) }])
    : ServerCredentials.createInsecure();
  return promisify(server.bindAsync.bind(server))(joinHostPort(settings.host, settings.grpcPort), credentials);
}

function cannotListen(settings: GatewaySettings, setting: "port" | "grpcPort"): (error: Error) => never {
  return ({ message }) => {
    const address = joinHostPort(settings.host, settings[setting]);
    const flag = setting === "port" ? "--port" : "--grpc-port";
    const problem = message.includes("EADDRINUSE") ? `it is in use; choose another with ${flag}` : message;
    throw new TartanError("failed-precondition", `cannot listen on ${address}: ${problem}`);
  };
}

/** Takes no new request, lets those under way finish for a while, and then cuts them off. */
async function drain(http: FastifyInstance, grpc: Server, requests: Requests): Promise<void> {
  const cutOff = setTimeout(() => {
    requests.cancelAll(new TartanError("cancelled", "the gateway is stopping"));
    http.server.closeAllConnections();
    grpc.forceShutdown();
  }, DRAIN_MS);
  // A kept-alive connection falls idle only after the server has begun to close.
  const sweep = setInterval(() => http.server.closeIdleConnections(), DRAIN_POLL_MS);
  await Promise.all([http.close(), new Promise((resolve) => grpc.tryShutdown(resolve))]);
  clearTimeout(cutOff);
  clearInterval(sweep);
}
