import { existsSync } from "node:fs";
import { open, rename, rm } from "node:fs/promises";
import { dirname } from "node:path";
import { type Catalog, copyCatalog, openEmbeddedCatalog } from "@tartan/catalog";
import type { Logger } from "@tartan/runtime";
import { Lifetime } from "../server/local-store.ts";
import type { StoreFolder } from "../server/store-folder.ts";
import { checkEtcdIsInstalled, lockEtcd, startEtcd } from "./etcd.ts";

// A folder's catalog moves between RocksDB and etcd, as `serve` or `cluster` opens it. The old one
// is removed before anything commits to the new, so after a crash the two are equal or one is empty,
// and copying again is safe whichever way it goes.

/** For `serve`, which already holds the embedded catalog. */
export async function takeCatalogFromEtcd(folder: StoreFolder, embedded: Catalog, logger: Logger): Promise<void> {
  const lifetime = new Lifetime();
  await lifetime.start(async () => {
    await lockEtcd(folder, lifetime);
    if (!existsSync(folder.etcd)) return;
    checkEtcdIsInstalled();
    const etcd = new Lifetime();
    await etcd.start(async () => copyCatalog((await startEtcd(folder, logger, etcd)).catalog, embedded));
    await etcd.stop();
    await discard(folder.etcd);
  });
  await lifetime.stop();
  await Promise.all(
    [folder.etcdLock, folder.etcdLog, folder.processes].map((path) => rm(path, { recursive: true, force: true })),
  );
}

/** For `cluster`. Opening the embedded catalog comes first, and fails while `serve` runs on the folder. */
export async function giveCatalogToEtcd<Etcd extends { readonly catalog: Catalog }>(
  folder: StoreFolder,
  start: () => Promise<Etcd>,
): Promise<Etcd> {
  if (!existsSync(folder.catalog)) return start();
  const embedded = await openEmbeddedCatalog(folder.catalog);
  let etcd: Etcd;
  try {
    etcd = await start();
    await copyCatalog(embedded, etcd.catalog);
  } finally {
    await embedded.close();
  }
  await discard(folder.catalog);
  return etcd;
}

/** Removes a folder in one durable step, so that no half of it is ever opened. */
async function discard(path: string): Promise<void> {
  const aside = `${path}.discarded`;
  await rm(aside, { recursive: true, force: true });
  await rename(path, aside);
  const parent = await open(dirname(path));
  await parent.sync().finally(() => parent.close());
  await rm(aside, { recursive: true });
}
