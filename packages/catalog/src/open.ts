import type { Endpoint, TartanError } from "@tartan/runtime";
import { KeyValue } from "@tartan/storage";
import { Catalog } from "./catalog.ts";
import { EmbeddedStore } from "./stores/embedded-store.ts";
import type { EtcdSettings } from "./stores/etcd-settings.ts";
import type { Put } from "./stores/key-value-store.ts";
import { serveStore, ThreadStore } from "./stores/thread-store.ts";

/** Holds the folder against other processes until the catalog is closed. */
export async function openEmbeddedCatalog(folder: string): Promise<Catalog> {
  const disk = await KeyValue.open(folder);
  const saved: Put[] = [];
  for await (const entry of disk.entries("")) saved.push(entry);
  const durable = {
    save: (put: readonly Put[]): Promise<void> => disk.write(put, { sync: true }),
    close: (): Promise<void> => disk.close(),
  };
  return new Catalog(new EmbeddedStore(durable, saved));
}

/** `onProblem` hears of the first failure of each outage, such as a refused password. The catalog keeps trying. */
export async function openEtcdCatalog(
  settings: EtcdSettings,
  onProblem: (error: TartanError) => void,
): Promise<Catalog> {
  // The client parses etcd's protobuf files as it loads, which `tartan serve` should not wait for.
  const { EtcdStore } = await import("./stores/etcd-store.ts");
  return new Catalog(new EtcdStore(settings, onProblem));
}

/** Lets worker threads reach an embedded catalog with `connectCatalog`. */
export function serveCatalog(catalog: Catalog, endpoint: Endpoint): void {
  serveStore(catalog.store, endpoint);
}

export function connectCatalog(endpoint: Endpoint, address: string): Catalog {
  return new Catalog(new ThreadStore(endpoint, address));
}
