import { closeSync, openSync } from "node:fs";
import { type Catalog, openEmbeddedCatalog, openEtcdCatalog } from "@tartan/catalog";
import type { Logger } from "@tartan/runtime";
import type { Lifetime } from "../server/local-store.ts";
import type { StoreFolder } from "../server/store-folder.ts";
import { answers, checkIsInstalled, freeUrls } from "./programs.ts";
import { Supervisor } from "./supervisor.ts";

export interface LocalEtcd {
  readonly url: string;
  readonly catalog: Catalog;
  /** Runs etcd, and may be given further processes. */
  readonly supervisor: Supervisor;
}

/** etcd would take these for its own settings, and refuses any that a flag also gives. */
const ETCD_VARIABLE = /^ETCD_(?!UNSUPPORTED_ARCH)/;

export function checkEtcdIsInstalled(): void {
  checkIsInstalled("etcd", "etcd-server", "run a new store with `tartan serve`, which needs nothing else");
}

/** Keeps a second process from running etcd on the folder. RocksDB's lock ends with its holder, however that dies. */
export async function lockEtcd(folder: StoreFolder, lifetime: Lifetime): Promise<void> {
  const lock = await openEmbeddedCatalog(folder.etcdLock);
  lifetime.atStop(() => lock.close());
}

/** Runs a one-member etcd on free loopback ports until `lifetime` stops, and resolves once it answers. */
export async function startEtcd(
  folder: StoreFolder,
  logger: Logger,
  lifetime: Lifetime,
  signal?: AbortSignal,
): Promise<LocalEtcd> {
  const [url, peerUrl] = await freeUrls(2);
  const log = openSync(folder.etcdLog, "w");
  lifetime.atStop(() => closeSync(log));
  const supervisor = new Supervisor(folder.processes, logger, lifetime.fail);
  lifetime.atStop(() => supervisor.stop());
  supervisor.start({ service: "etcd" }, () => ({
    program: "etcd",
    arguments: [
      `--data-dir=${folder.etcd}`,
      `--listen-client-urls=${url}`,
      `--advertise-client-urls=${url}`,
      `--listen-peer-urls=${peerUrl}`,
      `--initial-advertise-peer-urls=${peerUrl}`,
      `--initial-cluster=default=${peerUrl}`,
      // A lone member has nobody to wait for.
      "--heartbeat-interval=20",
      "--election-timeout=200",
      // Every commit is a revision, and without compaction they would fill etcd's quota.
      "--auto-compaction-mode=revision",
      "--auto-compaction-retention=10000",
      // The JSON gateway could be posted to by any web page.
      "--enable-grpc-gateway=false",
      "--logger=zap",
      "--log-level=warn",
    ],
    environment: Object.fromEntries(Object.entries(process.env).filter(([name]) => !ETCD_VARIABLE.test(name))),
    stdio: ["ignore", log, log],
  }));
  await lifetime.overcome(async () => ((await answers(`${url}/health`)) ? undefined : "etcd"), signal);
  const catalog = await openEtcdCatalog({ endpoints: [url] }, (problem) => logger.warn(problem.message));
  lifetime.atStop(() => catalog.close());
  return { url, catalog, supervisor };
}
