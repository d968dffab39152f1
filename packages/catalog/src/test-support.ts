import type { Catalog, Leadership, StoreState } from "./index.ts";

export function stateAt(version: number): StoreState {
  const [term, generation, reservedVersion, firstVersion] = [1, 1, 100, 1];
  const columns = [{ version, inSync: [{ row: 0, disk: "d" }] }];
  const rest = { storeId: "s", placement: "hash", nextIds: [], reservedIds: [] };
  return { ...rest, term, generation, columns, reservedVersion, firstVersion };
}

interface Elected {
  readonly leadership: Leadership;
  readonly inherited: unknown;
  resign(): Promise<void>;
}

/** Resolves when `catalog` wins its first term. */
export function elect(catalog: Catalog, address: string): Promise<Elected> {
  const resigning = new AbortController();
  return new Promise((resolve) => {
    const campaign = catalog.campaign(address, resigning.signal, async (leadership) => {
      const ended = new Promise((end) => leadership.signal.addEventListener("abort", end));
      const resign = (): Promise<void> => {
        resigning.abort();
        return campaign;
      };
      resolve({ leadership, inherited: await leadership.inherit(), resign });
      await ended;
    });
  });
}
