import { graph, heading, hitShare, rate, series, storeDashboard, tiles, variable } from "./panels.js";

const CHOSEN = 'column=~"$column"';
const ROW = "column {{column}}, row {{row}}";
const COLUMN = "column {{column}}";
const BUSY = "tartan_read_busy_seconds_total";
const BUSY_COLOURS = [
  [0, "green"],
  [0.7, "yellow"],
  [0.9, "red"],
];

// A row keeps its line when its pod comes back at another address.
const level = (name) => `max by (column, row) (${series(name, CHOSEN)})`;
const flow = (name) => `sum by (column, row) (${rate(name, CHOSEN)})`;

/** Repeated for each column, with a tile for each live row, so that the panels together draw the grid. */
const column = tiles(
  "Column $column",
  "percentunit",
  { "row {{row}}": `${flow(BUSY)} and ${level("tartan_row_serving")}` },
  BUSY_COLOURS,
)
  .description("The share of its time that each row spends on reads.")
  .colorMode("background")
  .textMode("value_and_name")
  .orientation("horizontal")
  .repeat("column")
  .repeatDirection("h")
  .maxPerRow(8)
  .span(24)
  .height(8);

export const grid = storeDashboard("tartan-grid", "Tartan / Grid")
  .withVariable(variable("column", series("tartan_row_serving")).multi(true).includeAll(true))
  .withPanel(column)

  .withRow(heading("Scaling"))
  .withPanel(graph("Read load, in busy rows", "none", { [COLUMN]: `sum by (column) (${rate(BUSY, CHOSEN)})` }))
  .withPanel(
    graph("Rows", "none", {
      [`${COLUMN}, serving`]: `sum by (column) (${series("tartan_row_serving", CHOSEN)})`,
      [`${COLUMN}, wanted`]: `max by (column) (${series("tartan_scaling_wanted_rows", CHOSEN)})`,
      [`${COLUMN}, at most`]: `max by (column) (${series("tartan_scaling_max_rows", CHOSEN)})`,
    }).lineInterpolation("stepAfter"),
  )
  .withPanel(
    graph("Decisions a minute", "none", {
      [`${COLUMN}, {{decision}}`]: `60 * sum by (column, decision) (${rate("tartan_scaling_decisions_total", CHOSEN)}) > 0`,
    }),
  )

  .withRow(heading("Reads"))
  .withPanel(graph("Busy", "percentunit", { [ROW]: flow(BUSY) }))
  .withPanel(graph("Fragments", "ops", { [ROW]: flow("tartan_fragments_total") }))
  .withPanel(graph("Tuples scanned", "cps", { [ROW]: flow("tartan_tuples_scanned_total") }))
  .withPanel(graph("Reads in progress", "none", { [ROW]: flow("tartan_row_read_seconds_total") }))
  .withPanel(graph("Queued batches", "none", { [ROW]: level("tartan_exchange_queued_batches") }))
  .withPanel(graph("Sent to other columns", "Bps", { [ROW]: flow("tartan_exchange_bytes_total") }))

  .withRow(heading("Storage and replication"))
  .withPanel(
    graph("Block cache hits", "percentunit", {
      [ROW]: hitShare("tartan_block_cache_lookups_total", "column, row", CHOSEN),
    }),
  )
  .withPanel(graph("Quads", "short", { [ROW]: level("tartan_row_quads") }))
  .withPanel(graph("Size on disk", "bytes", { [ROW]: level("tartan_row_disk_bytes") }))
  .withPanel(graph("Lag", "s", { [ROW]: level("tartan_row_lag_seconds") }))
  .withPanel(graph("Unfolded changes", "short", { [ROW]: level("tartan_row_unfolded_changes") }))
  .withPanel(graph("Memory", "bytes", { [ROW]: level("process_resident_memory_bytes") }));
