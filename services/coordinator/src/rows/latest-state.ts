import { type Catalog, type StoreState, sharedRead } from "@tartan/catalog";
import { LeaderService } from "@tartan/proto/internal/leader";
import { createContext, type Endpoint } from "@tartan/runtime";

/** Reads must go on when the leader hangs. One that takes this long to answer is not asked again for a while. */
const PATIENCE_MS = 50;
const SHUNNED_MS = 2000;

/** As `Catalog.latest`. It first asks the leader whether the mirror will do, since that costs less than asking etcd. */
export function latestState(catalog: Catalog, endpoint: Endpoint): () => Promise<StoreState> {
  let shunnedUntil = 0;
  const askLeader = sharedRead(async (): Promise<number | undefined> => {
    const { leader } = catalog;
    if (leader === undefined || performance.now() < shunnedUntil) return undefined;
    const call = createContext({ queryId: "vouch", timeout: PATIENCE_MS });
    try {
      return (await endpoint.connect(LeaderService, leader).vouch({}, call)).revision;
    } catch {
      shunnedUntil = performance.now() + SHUNNED_MS;
      return undefined;
    } finally {
      call.release();
    }
  });
  return () =>
    catalog.leader === endpoint.address ? catalog.latest() : askLeader().then((revision) => catalog.latest(revision));
}
