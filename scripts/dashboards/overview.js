import { graph, heading, hitShare, quantile, rate, series, storeDashboard, tiles } from "./panels.js";

const ZERO_IS_GOOD = [
  [0, "green"],
  [1, "red"],
];
const ONE_IS_GOOD = [
  [0, "red"],
  [1, "green"],
];
const QUERIES = 'kind="query"';

function latency(name, ...matchers) {
  return { median: quantile(0.5, name, ...matchers), "99th percentile": quantile(0.99, name, ...matchers) };
}

export const overview = storeDashboard("tartan-overview", "Tartan / Overview")
  .withPanel(tiles("Queries", "reqps", { queries: `sum(${rate("tartan_requests_total", QUERIES)})` }))
  .withPanel(tiles("Quads", "short", { quads: `sum(max by (column) (${series("tartan_row_quads")}))` }))
  .withPanel(tiles("Serving rows", "none", { rows: `sum(${series("tartan_row_serving")})` }))
  .withPanel(tiles("Leaders", "none", { leaders: `sum(${series("tartan_leader")})` }, ONE_IS_GOOD))
  .withPanel(
    tiles("Unreadable columns", "none", { columns: `max(${series("tartan_columns_unreadable")})` }, ZERO_IS_GOOD),
  )
  .withPanel(
    tiles("Unwritable columns", "none", { columns: `max(${series("tartan_columns_unwritable")})` }, ZERO_IS_GOOD),
  )

  .withRow(heading("Requests"))
  .withPanel(graph("Requests", "reqps", { "{{kind}}": `sum by (kind) (${rate("tartan_requests_total")})` }))
  .withPanel(
    graph("Errors", "reqps", {
      "{{outcome}}": `sum by (outcome) (${rate("tartan_requests_total", 'outcome!="ok"')})`,
      "retried on another row": `sum(${rate("tartan_query_retries_total")})`,
    }),
  )
  .withPanel(graph("Query latency", "s", latency("tartan_request_duration_seconds", QUERIES)))
  .withPanel(
    graph("Queues of the gateways", "none", {
      "{{queue}}s running": `sum by (queue) (${series("tartan_requests_running")})`,
      "{{queue}}s waiting": `sum by (queue) (${series("tartan_requests_queued")})`,
    }),
  )
  .withPanel(
    graph("Session affinity", "ops", { "{{result}}": `sum by (result) (${rate("tartan_affinity_choices_total")})` }),
  )
  .withPanel(
    graph("Cache hits", "percentunit", {
      plans: hitShare("tartan_plan_cache_lookups_total", "component"),
      blocks: hitShare("tartan_block_cache_lookups_total", "component"),
      "dictionary, {{component}}": hitShare("tartan_dictionary_cache_lookups_total", "component"),
    }),
  )

  .withRow(heading("Writes and loads"))
  .withPanel(graph("Transactions", "ops", { "{{outcome}}": `sum by (outcome) (${rate("tartan_transactions_total")})` }))
  .withPanel(graph("Commit latency", "s", latency("tartan_commit_duration_seconds")))
  .withPanel(
    graph("Under way", "none", {
      "transactions waiting": `sum(${series("tartan_transactions_waiting")})`,
      loads: `sum(${series("tartan_loads_running")})`,
      repartitionings: `sum(${series("tartan_repartitions_running")})`,
    }),
  )
  .withPanel(graph("Statements loaded", "cps", { read: `sum(${rate("tartan_load_quads_total")})` }))
  .withPanel(graph("Input of loads", "Bps", { received: `sum(${rate("tartan_load_bytes_total")})` }))
  .withPanel(
    graph("Phases of loads", "percentunit", { "{{phase}}": `sum by (phase) (${rate("tartan_load_seconds_total")})` }),
  )

  .withRow(heading("Services"))
  .withPanel(
    graph("Calls served", "ops", { "{{component}}": `sum by (component) (${rate("tartan_rpc_calls_total")})` }),
  )
  .withPanel(
    graph("Calls failed", "ops", {
      "{{component}}": `sum by (component) (${rate("tartan_rpc_calls_total", 'code!~"ok|cancelled"')})`,
    }),
  )
  .withPanel(
    graph("Call latency, 99th percentile", "s", {
      "{{component}}": `histogram_quantile(0.99, sum by (component, le) (${rate("tartan_rpc_duration_seconds_bucket")}))`,
    }),
  )
  .withPanel(
    graph("Cores in use", "none", { "{{component}}": `sum by (component) (${rate("process_cpu_seconds_total")})` }),
  )
  .withPanel(
    graph("Memory of the largest process", "bytes", {
      "{{component}}": `max by (component) (${series("process_resident_memory_bytes")})`,
    }),
  )
  .withPanel(
    graph("Event loop delay", "s", {
      "{{component}}": `max by (component) (${series("nodejs_eventloop_lag_seconds")})`,
    }),
  );
