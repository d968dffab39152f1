import { rm } from "node:fs/promises";
import { servingRows } from "@tartan/catalog";
import {
  type EmbeddedOptions,
  type EmbeddedStore,
  resolveFlags,
  SERVE_FLAGS,
  type ServeSettings,
  startEmbeddedStore,
} from "@tartan/cli";
import { TartanClient } from "@tartan/client";
import { temporaryFolder } from "./paths.ts";

/** Any flag of `serve` by its camel-case name, with sizes in bytes and times in milliseconds. */
export interface StoreOptions extends Partial<ServeSettings> {
  /** Spread into the options of every service. */
  readonly tuning?: EmbeddedOptions["tuning"];
  /** Puts the further data nodes on worker threads as `serve` does, which takes longer to start. */
  readonly rowsOnThreads?: boolean;
}

export interface TestStore extends EmbeddedStore {
  readonly client: TartanClient;
  readonly data: string;
}

/** Has a worker do its share of every query, however short. */
export const THREADED = { threads: 2, tuning: { alwaysShares: true } } satisfies StoreOptions;

/**
 * Runs a whole store in this process, on free ports and by default on one thread. Unless `data` names its folder,
 * stopping removes that.
 */
export async function startStore({ tuning, rowsOnThreads = false, ...flags }: StoreOptions = {}): Promise<TestStore> {
  const data = flags.data ?? temporaryFolder();
  const settings = {
    ...resolveFlags(SERVE_FLAGS, { port: "0", grpcPort: "0", warmUp: "0", logLevel: "error", threads: "1" }, {}),
    ...flags,
    data,
  };
  const store = await startEmbeddedStore(settings, { tuning, oneThread: !rowsOnThreads });
  const { catalog } = store;
  const allServing = (): boolean =>
    catalog.state?.columns.every(
      (_, at) => servingRows(catalog, at).length >= (catalog.wantedRows(at) ?? flags.rows ?? 1),
    ) ?? false;
  await Promise.race([catalog.until(allServing, new AbortController().signal), store.failed]);
  const client = new TartanClient({ endpoint: store.grpcEndpoint });
  const stop = async (): Promise<void> => {
    client.close();
    await store.stop();
    if (!flags.data) await rm(data, { recursive: true, force: true });
  };
  return { ...store, client, data, stop };
}

/** How many parts of stages, and how many whole ones, the store's rows have given to workers. */
export async function workerTasks({ registry }: TestStore): Promise<{ part: number; whole: number }> {
  const tasks = { part: 0, whole: 0 };
  const series = /^tartan_worker_tasks_total\{.*kind="(part|whole)".*\} (\d+)$/gm;
  for (const [, kind, count] of (await registry.render()).matchAll(series))
    tasks[kind as keyof typeof tasks] += Number(count);
  return tasks;
}
