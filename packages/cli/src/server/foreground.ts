import { print } from "../terminal/output.ts";
import { count } from "../terminal/text.ts";
import type { LocalStore } from "./local-store.ts";
import { aborted, onStopSignal } from "./signals.ts";

/** Starts a store, says where it is, and keeps it until a signal or a failure. */
export async function runInForeground(start: (signal: AbortSignal) => Promise<LocalStore>): Promise<void> {
  const signal = onStopSignal();
  const store = await start(signal).catch((caught: unknown) => (signal.aborted ? undefined : Promise.reject(caught)));
  if (!store) return;
  try {
    // A server outlives whoever was reading its output.
    await print(await banner(store)).catch(() => undefined);
    await Promise.race([aborted(signal), store.failed]);
  } finally {
    await store.stop();
  }
}

async function banner({ url, grpcEndpoint, catalog }: LocalStore): Promise<string> {
  const { columns, placement } = await catalog.latest();
  return [
    `Tartan is ready, with ${count(columns.length, "column")} under ${placement} placement.`,
    `  Workbench  ${new URL("/", url)}`,
    `  SPARQL     ${new URL("/sparql", url)}`,
    `  gRPC       ${grpcEndpoint}`,
    "",
  ].join("\n");
}
