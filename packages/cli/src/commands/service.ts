import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { awaitTrust, isShutOut, openEtcdCatalog } from "@tartan/catalog";
import { createLogger, MetricsRegistry, type RunningService, TartanError } from "@tartan/runtime";
import { listenGrpc } from "@tartan/runtime/grpc";
import type { Run } from "../command.ts";
import { required } from "../flags/flag.ts";
import type { SERVICE_FLAGS, ServiceSettings } from "../flags/server-flags.ts";
import { startAdminServer } from "../server/admin-server.ts";
import { threadsOfRow } from "../server/cores.ts";
import { Lifetime } from "../server/local-store.ts";
import { shareOfProcess } from "../server/memory.ts";
import { SERVICE_NAMES, type ServiceName } from "../server/service-names.ts";
import { observersOf, serviceOptions } from "../server/service-options.ts";
import { endpointOptionsOf, etcdSettingsOf, placeOf } from "../server/service-settings.ts";
import { aborted, onStopSignal } from "../server/signals.ts";
import { type GatewayAddresses, startFront, startRow } from "../server/start-service.ts";
import { scratchIn } from "../server/store-folder.ts";

/** The longest that a stopping coordinator waits for its reads. */
const DRAIN_MS = 20_000;

/** What a service tells the parent process that forked it, once it listens. */
export interface ServiceAddresses extends Partial<GatewayAddresses> {
  readonly address: string;
  readonly adminUrl: string;
}

export const service: Run<typeof SERVICE_FLAGS> = async ({ operands, settings }) => {
  const name = SERVICE_NAMES.find((known) => known === operands[0]);
  if (!name)
    throw new TartanError(
      "invalid-argument",
      `there is no service "${operands[0]}": choose one of ${SERVICE_NAMES.join(", ")}`,
    );
  // One service has a small heap, and V8 would leave it less room than the buffers between two minor collections take.
  // Each would then be a full collection.
  setFlagsFromString("--heap-growing-percent=300");
  const signal = onStopSignal();
  const lifetime = new Lifetime();
  await lifetime.start(() => run(name, settings, lifetime, signal));
  await lifetime.stop();
};

async function run(
  name: ServiceName,
  settings: ServiceSettings,
  lifetime: Lifetime,
  signal: AbortSignal,
): Promise<void> {
  const [endpointOptions, etcd] = [endpointOptionsOf(settings), etcdSettingsOf(settings)];
  const place = name === "data-node" ? placeOf(settings) : undefined;
  const directory = place
    ? required(settings.data, "data", "the folder of this row")
    : await scratch(settings, lifetime);
  const registry = new MetricsRegistry();
  registry.measureProcess({ component: name, ...place });
  const observers = observersOf({ logger: createLogger(settings.logLevel ?? "info"), registry }, name, place);
  const { logger } = observers;

  let ready = async (): Promise<boolean> => false;
  const admin = await startAdminServer(settings.internalHost, settings.adminPort, {
    ready: () => !signal.aborted && ready(),
    metrics: () => registry.render(),
  });
  lifetime.atStop(admin.close);
  const endpoint = await listenGrpc({ ...endpointOptions, observers });
  lifetime.atStop(() => endpoint.close());
  const catalog = await openEtcdCatalog(etcd, (problem) => logger.warn(problem.message));
  lifetime.atStop(() => catalog.close());
  if (endpointOptions.secretFile || endpointOptions.tls) await awaitTrust(catalog, endpoint, logger, signal);
  if (signal.aborted) return;

  const options = serviceOptions(
    { ...settings, ...shareOfProcess(settings), threads: threadsOfRow(settings), directory },
    { endpoint, ...observers },
    catalog,
  );
  const starting = name === "data-node" ? startRow(placeOf(settings), options) : startFront(name, options);
  // A start may be waiting for etcd, which must not keep the process from stopping.
  const running: (RunningService & Partial<GatewayAddresses>) | undefined = await Promise.race([
    starting,
    aborted(signal).then(() => undefined),
  ]);
  if (!running) return;
  // A read that has begun to answer cannot move to another coordinator.
  if (name === "coordinator") lifetime.atStop(() => endpoint.fallQuiet(DRAIN_MS));
  lifetime.atStop(() => running.stop());
  ready = async (): Promise<boolean> =>
    catalog.inTouch && ((await running.ready()) || (place !== undefined && isShutOut(catalog, endpoint, place.column)));

  const { url, grpcEndpoint } = running;
  const addresses: ServiceAddresses = { address: endpoint.address, adminUrl: admin.url, url, grpcEndpoint };
  logger.info(addresses, "started");
  process.send?.(addresses, () => undefined);
  await aborted(signal);
  logger.info({ signal: signal.reason }, "stopping");
  running.retire?.();
  await sleep(settings.shutdownDelay);
}

async function scratch({ data }: ServiceSettings, lifetime: Lifetime): Promise<string> {
  if (data) return scratchIn(data);
  const folder = await mkdtemp(join(tmpdir(), "tartan-"));
  lifetime.atStop(() => rm(folder, { recursive: true, force: true }));
  return folder;
}
