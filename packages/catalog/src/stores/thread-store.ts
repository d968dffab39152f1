import { once } from "node:events";
import { CatalogService } from "@tartan/proto/internal/catalog";
import {
  AsyncQueue,
  asAbortSignal,
  type Client,
  createContext,
  type Endpoint,
  type OwnedContext,
  TartanError,
} from "@tartan/runtime";
import { pause } from "../pause.ts";
import type { Changes, Entry, KeyValueStore, Lease, Put } from "./key-value-store.ts";

const RETRY_MS = 100;

/** Lets the other threads of this process use `store`. */
export function serveStore(store: KeyValueStore, endpoint: Endpoint): void {
  endpoint.serve(CatalogService, {
    get: async ({ key }) => ({ entry: await store.get(key) }),
    swap: async ({ expect, put }) => ({ revision: await store.swap(expect, put) }),
    async *watch(_request, { signal }) {
      const reports = new AsyncQueue<Changes>(Number.POSITIVE_INFINITY);
      signal.addEventListener("abort", () => reports.fail(signal.reason));
      store.watch((changes) => void reports.push(changes), asAbortSignal(signal));
      for await (const { complete, entries, removed } of reports) {
        yield { complete, entries: [...entries], removed: [...removed] };
      }
    },
    async *lease(_request, { signal }) {
      const lease = await store.lease();
      try {
        yield { id: lease.id };
        if (!signal.aborted) await once(asAbortSignal(signal), "abort");
      } finally {
        await lease.revoke();
      }
    },
  });
}

/** The store that another thread serves. */
export class ThreadStore implements KeyValueStore {
  readonly watchIsCurrent = false;
  readonly inTouch = true;
  private readonly client: Client<typeof CatalogService>;
  private readonly leases = new Set<OwnedContext>();

  constructor(endpoint: Endpoint, address: string) {
    this.client = endpoint.connect(CatalogService, address);
  }

  async get(key: string): Promise<Entry | undefined> {
    return (await this.client.get({ key }, createContext())).entry;
  }

  async swap(expect: Readonly<Record<string, number>>, put: readonly Put[]): Promise<number | undefined> {
    return (await this.client.swap({ expect, put: [...put] }, createContext())).revision;
  }

  async watch(listener: (changes: Changes) => void, signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      try {
        for await (const changes of this.client.watch({}, { signal, queryId: "catalog" })) listener(changes);
      } catch {
        await pause(RETRY_MS, signal);
      }
    }
  }

  async lease(): Promise<Lease> {
    const call = createContext();
    this.leases.add(call);
    call.signal.addEventListener("abort", () => this.leases.delete(call));
    const responses = this.client.lease({}, call)[Symbol.asyncIterator]();
    const first = await responses.next();
    if (first.done) throw new TartanError("unavailable", "the catalog gave no lease");
    const forget = (): void => call.cancel();
    const ended = responses.next().then(forget, forget);
    const revoke = (): Promise<void> => {
      call.cancel();
      return ended;
    };
    return { id: first.value.id, ended, revoke };
  }

  async close(): Promise<void> {
    for (const call of this.leases) call.cancel();
  }
}
