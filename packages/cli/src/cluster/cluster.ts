import { randomBytes } from "node:crypto";
import { policiesOf } from "@tartan/coordinator/scaling-settings";
import { createLogger } from "@tartan/runtime";
import type { ServiceAddresses } from "../commands/service.ts";
import { environmentOf, required } from "../flags/flag.ts";
import { type ClusterSettings, SERVICE_FLAGS, type ServiceSettings } from "../flags/server-flags.ts";
import { threadsOfRow } from "../server/cores.ts";
import { Lifetime, type LocalStore, missingColumn } from "../server/local-store.ts";
import { shareOfMachine } from "../server/memory.ts";
import { RowKeeper } from "../server/rows.ts";
import type { FrontName, ServiceName } from "../server/service-names.ts";
import type { GatewayAddresses } from "../server/start-service.ts";
import { checkLayout, checkRows, StoreFolder } from "../server/store-folder.ts";
import { checkEtcdIsInstalled, type LocalEtcd, lockEtcd, startEtcd } from "./etcd.ts";
import { giveCatalogToEtcd } from "./handover.ts";
import { answers } from "./programs.ts";
import { checkPrometheusIsInstalled, startPrometheus } from "./prometheus.ts";
import type { Launch, Supervised } from "./supervisor.ts";

type Overrides = Partial<ServiceSettings>;

/** Runs etcd and every service as processes of this machine, and resolves once the store answers. */
export async function startCluster(settings: ClusterSettings, signal: AbortSignal): Promise<LocalStore> {
  const folder = new StoreFolder(required(settings.data, "data", "the folder of the store"));
  checkRows(settings);
  checkEtcdIsInstalled();
  if (settings.autoscale) {
    policiesOf(settings);
    checkPrometheusIsInstalled();
  }
  folder.prepare(true);
  const logLevel = settings.logLevel ?? "warn";
  const logger = createLogger(logLevel).child({ component: "cluster" });
  const lifetime = new Lifetime();
  return lifetime.start(async () => {
    await lockEtcd(folder, lifetime);
    const etcd = await giveCatalogToEtcd(folder, () => startEtcd(folder, logger, lifetime, signal));
    const { catalog, supervisor } = etcd;
    checkLayout(await catalog.find(), settings);
    const prometheus = settings.autoscale
      ? await startPrometheus(folder, settings.loadWindow, supervisor, lifetime, signal)
      : undefined;
    const shared = { ...settings, logLevel, etcd: [etcd.url], clusterSecret: randomBytes(32).toString("hex") };
    const gateway = startServices({ ...shared, prometheus, internalPort: 0, adminPort: 0 }, folder, etcd, lifetime);
    await lifetime.overcome(async () => missingColumn(catalog) ?? (await unready(etcd)), signal);
    supervisor.onEarlyExit = undefined;
    const { url, grpcEndpoint } = gateway.entry as GatewayAddresses;
    return { url, grpcEndpoint, catalog, failed: lifetime.failed, stop: lifetime.stop };
  });
}

/** Returns the first gateway. */
function startServices(
  settings: ClusterSettings & Overrides,
  folder: StoreFolder,
  { catalog, supervisor }: LocalEtcd,
  lifetime: Lifetime,
): Supervised {
  const keeper = new RowKeeper(catalog, settings, (place, dataNodes) => {
    const own = {
      ...place,
      ...shareOfMachine(settings, "data-node", dataNodes),
      threads: threadsOfRow(settings, dataNodes),
      data: folder.row(place),
    };
    return supervisor.start({ service: "data-node", ...place }, () => launch("data-node", { ...settings, ...own }));
  });
  lifetime.atStop(() => keeper.stop());

  const startFronts = (service: FrontName, instances: number): Supervised[] => {
    const processes = Array.from({ length: instances }, (_, instance) => {
      const own = { ...shareOfMachine(settings, service, instances), data: folder.front(service, instance) };
      const freePorts = instance > 0 && { port: 0, grpcPort: 0 };
      return supervisor.start({ service }, (before) =>
        launch(service, { ...settings, ...own, ...freePorts, ...publicPorts(before) }),
      );
    });
    lifetime.atStop(() => Promise.all(processes.map((each) => each.stop())));
    return processes;
  };
  startFronts("planner", 1);
  startFronts("coordinator", settings.coordinators);
  startFronts("partitioner", settings.partitioners);
  return startFronts("gateway", settings.gateways)[0];
}

/** A gateway comes back on the ports that its clients know, even if they were taken as free ones. */
function publicPorts(before: ServiceAddresses | undefined): Overrides {
  if (!before?.url || !before.grpcEndpoint) return {};
  const portOf = (address: string): number => Number(/:(\d+)\/?$/.exec(address)?.[1]);
  return { port: portOf(before.url), grpcPort: portOf(before.grpcEndpoint) };
}

function launch(service: ServiceName, settings: Overrides): Launch {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("TARTAN_"));
  return {
    program: process.execPath,
    arguments: [process.argv[1], "service", service],
    environment: { ...Object.fromEntries(inherited), ...environmentOf(SERVICE_FLAGS, settings) },
    stdio: ["ignore", "inherit", "inherit", "ipc"],
  };
}

/** Data nodes are judged by the catalog instead: a row that is copying need not hold up the start. */
async function unready({ supervisor, catalog }: LocalEtcd): Promise<string | undefined> {
  const services = supervisor.children.filter(({ isTartan }) => isTartan);
  const silent = services.find(({ entry }) => !entry?.adminUrl);
  if (silent) return `the ${silent.name}`;
  const live = new Set(services.map(({ entry }) => entry?.address));
  if (![catalog.leader, ...catalog.members.map(({ address }) => address)].every((address) => live.has(address))) {
    return "the leases of an earlier run to expire";
  }
  for (const { identity, entry, name } of services) {
    if (identity.service !== "data-node" && !(await answers(`${entry?.adminUrl}/readyz`))) return `the ${name}`;
  }
  return undefined;
}
