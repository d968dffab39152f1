import type { Run } from "../command.ts";
import type { SERVE_FLAGS } from "../flags/server-flags.ts";
import { startEmbeddedStore } from "../server/embedded-store.ts";
import { runInForeground } from "../server/foreground.ts";

export const serve: Run<typeof SERVE_FLAGS> = ({ settings }) =>
  runInForeground(async (signal) => {
    const store = await startEmbeddedStore(settings, { signal });
    store.registry.measureProcess({ component: "serve" });
    return store;
  });
