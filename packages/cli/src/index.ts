export type { ProcessEntry } from "./cluster/supervisor.ts";
export { resolveFlags, variableName } from "./flags/flag.ts";
export { SERVE_FLAGS, SERVICE_FLAGS, type ServeSettings } from "./flags/server-flags.ts";
export { type EmbeddedOptions, type EmbeddedStore, startEmbeddedStore } from "./server/embedded-store.ts";
