import type { Metrics } from "@tartan/runtime";

export function measureDictionary(metrics: Metrics, reader: { figures(): { hits: number; misses: number } }): void {
  const lookups = { name: "tartan_dictionary_cache_lookups_total", help: "Ids whose text was looked up." } as const;
  metrics.observe("counter", { ...lookups, labels: { result: "hit" } }, () => reader.figures().hits);
  metrics.observe("counter", { ...lookups, labels: { result: "miss" } }, () => reader.figures().misses);
}
