import type { Endpoint, TartanError } from "@tartan/runtime";
import { Catalog } from "./catalog.ts";
import type { EtcdSettings } from "./stores/etcd-settings.ts";
import { serveStore, ThreadStore } from "./stores/thread-store.ts";

/** `onProblem` hears of the first failure of each outage, such as a refused password. The catalog keeps trying. */
export async function openEtcdCatalog(
  settings: EtcdSettings,
  onProblem: (error: TartanError) => void,
): Promise<Catalog> {
  // The client parses etcd's protobuf files as it loads, which `tartan serve` should not wait for.
  const { EtcdStore } = await import("./stores/etcd-store.ts");
  return new Catalog(await EtcdStore.open(settings, onProblem));
}

/** Lets worker threads reach an embedded catalog with `connectCatalog`. */
export function serveCatalog(catalog: Catalog, endpoint: Endpoint): void {
  serveStore(catalog.store, endpoint);
}

export function connectCatalog(endpoint: Endpoint, address: string): Catalog {
  return new Catalog(new ThreadStore(endpoint, address));
}
