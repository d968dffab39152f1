import type { ServiceName } from "./service-names.ts";

export interface MemorySettings {
  readonly memory: number;
  readonly queryMemory?: number;
}

/** What one service may hold: `memory` for its caches or its loads, and `queryMemory` for each query. */
export type MemoryShare = Required<MemorySettings>;

const QUERY_SHARE = 0.25;
/** The rest of a process's budget goes to queries. */
const OWN_SHARE = 0.7;
const LEAST_SHARE = 32 * 2 ** 20;
const MACHINE_SHARES: Record<ServiceName, number> = {
  "data-node": 0.4,
  partitioner: 0.2,
  coordinator: 0.18,
  planner: 0.02,
  gateway: 0,
};

/** Where the whole store runs on one machine, and `instances` of this service split their part of `--memory`. */
export function shareOfMachine(settings: MemorySettings, service: ServiceName, instances = 1): MemoryShare {
  const memory = Math.max(LEAST_SHARE, Math.floor((settings.memory * MACHINE_SHARES[service]) / instances));
  return { memory, queryMemory: queryShare(settings) };
}

/** Where `--memory` is the budget of one service's process. */
export function shareOfProcess(settings: MemorySettings): MemoryShare {
  return { memory: Math.floor(settings.memory * OWN_SHARE), queryMemory: queryShare(settings) };
}

function queryShare({ memory, queryMemory }: MemorySettings): number {
  return queryMemory ?? Math.floor(memory * QUERY_SHARE);
}
