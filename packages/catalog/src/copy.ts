import type { Catalog } from "./catalog.ts";
import { LEADER_KEY, MEMBERS } from "./keys.ts";
import type { Changes } from "./stores/key-value-store.ts";

/** Copies, in one write, every entry that outlives the processes. No service may be running on either catalog. */
export async function copyCatalog(from: Catalog, to: Catalog): Promise<void> {
  const watching = new AbortController();
  const { entries } = await new Promise<Changes>((resolve) => from.store.watch(resolve, watching.signal));
  watching.abort();
  const lasting = entries.filter(({ key }) => key !== LEADER_KEY && !key.startsWith(MEMBERS));
  if (lasting.length > 0)
    await to.store.swap(
      {},
      lasting.map(({ key, value }) => ({ key, value })),
    );
}
