import type { AddressInfo } from "node:net";
import type { Server } from "@grpc/grpc-js";
import type { Catalog } from "@tartan/catalog";
import {
  type Following,
  type RunningService,
  renewableCertificate,
  type ServiceRuntime,
  TartanError,
} from "@tartan/runtime";
import { joinHostPort, listen } from "@tartan/runtime/grpc";
import type { FastifyInstance } from "fastify";
import { AccessControl } from "./access/access-control.ts";
import type { Gateway } from "./gateway.ts";
import { serveHealth } from "./grpc/health.ts";
import { createGrpcServer } from "./grpc/server.ts";
import { createHttpServer } from "./http/server.ts";
import { AllGateways } from "./requests/all-gateways.ts";
import { Requests } from "./requests/requests.ts";
import { GATEWAY_DEFAULTS, type GatewaySettings } from "./settings.ts";
import { Store } from "./store.ts";
import { warmUp } from "./warm-up/warm-up.ts";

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
  const [retiring, stopped] = [new AbortController(), new AbortController()];
  const following = { signal: stopped.signal, logger: runtime.logger };
  let warming: Promise<void> | undefined;
  const gateway: Gateway = {
    settings,
    runtime,
    requests,
    store,
    tls: tlsOf(settings, following),
    access: new AccessControl(settings, following),
    allGateways: new AllGateways(catalog, runtime.endpoint, requests),
    retiring: retiring.signal,
    async ready(): Promise<boolean> {
      if (retiring.signal.aborted || !(await store.answers()) || !http.server.listening) return false;
      warming ??= warmUp(gateway, http.server.address() as AddressInfo);
      await warming;
      return !retiring.signal.aborted;
    },
  };

  const http = createHttpServer(gateway);
  const grpc = createGrpcServer(gateway);
  const ready = serveHealth(grpc, gateway, catalog);
  let grpcPort: number;
  try {
    await http.listen({ host: settings.host, port: settings.port }).catch(cannotListen(settings, "port"));
    const grpcAddress = joinHostPort(settings.host, settings.grpcPort);
    grpcPort = await listen(grpc, grpcAddress, { certificate: gateway.tls }).catch(cannotListen(settings, "grpcPort"));
  } catch (error) {
    retiring.abort();
    stopped.abort();
    grpc.forceShutdown();
    await http.close();
    throw error;
  }
  const membership = catalog.join({ service: "gateway", address: runtime.endpoint.address });

  const { port } = http.server.address() as AddressInfo;
  return {
    url: `${gateway.tls ? "https" : "http"}://${joinHostPort(settings.host, port)}`,
    grpcEndpoint: joinHostPort(settings.host, grpcPort),
    ready,
    retire: () => retiring.abort(),
    async stop(): Promise<void> {
      retiring.abort();
      stopped.abort();
      await drain(http, grpc, requests);
      await membership.leave();
    },
  };
}

function tlsOf({ tlsCert: cert, tlsKey: key }: GatewaySettings, following: Following): Gateway["tls"] {
  if (!cert && !key) return undefined;
  if (!cert || !key) throw new TartanError("invalid-argument", "--tls-cert and --tls-key go together");
  return renewableCertificate("--tls", { cert, key }, following);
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
