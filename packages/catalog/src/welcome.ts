import { createContext, type Endpoint, type Logger, type Reception } from "@tartan/runtime";
import type { Catalog } from "./catalog.ts";
import { pause } from "./pause.ts";
import { inSyncRows } from "./serving-rows.ts";

// A rollout goes on when its newest process is ready. These two keep it from outrunning a new secret,
// and from waiting for ever on a process that the old ones will never talk to.

/** Longer than a kubelet takes to bring a changed Secret to every pod. */
const RENEWAL_MS = 180_000;
const CATALOG_MS = 5000;
const RETRY_MS = 1000;

/** Waits while a running service distrusts this one, whose secret or authority may be on its way there. */
export async function awaitTrust(
  catalog: Catalog,
  endpoint: Endpoint,
  logger: Logger,
  stop: AbortSignal,
): Promise<void> {
  await catalog.until(() => catalog.inTouch, stop, CATALOG_MS);
  const { signal, release } = createContext({ signal: stop, timeout: RENEWAL_MS });
  for (let told = false; !signal.aborted; told = true) {
    const addresses = catalog.members.map(({ address }) => address);
    const receptions = await Promise.all(addresses.map((address) => endpoint.greet(address)));
    const peers = addresses.filter((_, index) => receptions[index] === "distrusted");
    if (peers.length === 0) break;
    if (!told) logger.warn({ peers }, "waiting for the running services to get this one's secret or authority");
    await pause(RETRY_MS, signal);
  }
  release();
}

/** Whether a row cannot join its column until others are replaced: the leader refuses it, or every in-sync row does. */
export async function isShutOut(catalog: Catalog, endpoint: Endpoint, column: number): Promise<boolean> {
  const allRefuse = async (addresses: readonly string[]): Promise<boolean> =>
    addresses.length > 0 && (await Promise.all(addresses.map((address) => endpoint.greet(address)))).every(isRefusal);
  const { leader } = catalog;
  const peers = inSyncRows(catalog, column).map(({ address }) => address);
  return (await Promise.all([allRefuse(leader ? [leader] : []), allRefuse(peers)])).includes(true);
}

/** Whether a call would reach at least one of the addresses. One that hangs does not hold up the answer. */
export function reachesAny(endpoint: Endpoint, addresses: readonly string[]): Promise<boolean> {
  const reach = async (address: string): Promise<boolean> =>
    (await endpoint.greet(address)) === "welcome" || Promise.reject();
  return Promise.any(addresses.map(reach)).catch(() => false);
}

function isRefusal(reception: Reception): boolean {
  return reception === "distrusted" || reception === "incompatible";
}
