import * as common from "@grafana/grafana-foundation-sdk/common";
import * as dashboard from "@grafana/grafana-foundation-sdk/dashboard";
import * as prometheus from "@grafana/grafana-foundation-sdk/prometheus";
import * as stat from "@grafana/grafana-foundation-sdk/stat";
import * as timeseries from "@grafana/grafana-foundation-sdk/timeseries";

const DATASOURCE = { type: "prometheus", uid: "$datasource" };

/** One metric of the chosen store. */
export function series(name, ...matchers) {
  return `${name}{${['namespace="$namespace"', 'store="$store"', ...matchers].join(",")}}`;
}

export function rate(name, ...matchers) {
  return `rate(${series(name, ...matchers)}[$__rate_interval])`;
}

export function quantile(share, name, ...matchers) {
  return `histogram_quantile(${share}, sum by (le) (${rate(`${name}_bucket`, ...matchers)}))`;
}

export function hitShare(name, by, ...matchers) {
  return `sum by (${by}) (${rate(name, ...matchers, 'result="hit"')}) / sum by (${by}) (${rate(name, ...matchers)})`;
}

export function heading(title) {
  return new dashboard.RowBuilder(title);
}

/** `lines` maps each legend to its PromQL. */
export function graph(title, unit, lines) {
  const legend = new common.VizLegendOptionsBuilder().showLegend(true).displayMode("list").placement("bottom");
  const panel = new timeseries.PanelBuilder().legend(legend).fillOpacity(8).min(0).span(8).height(8);
  return withQueries(panel, title, unit, lines);
}

/** The present value of each line, on a tile. `colours` maps each value to the colour that begins there. */
export function tiles(title, unit, lines, colours = [[0, "text"]]) {
  const steps = colours.map(([value, color], step) => ({ value: step === 0 ? null : value, color }));
  const panel = new stat.PanelBuilder()
    .thresholds(new dashboard.ThresholdsConfigBuilder().mode("absolute").steps(steps))
    .reduceOptions(new common.ReduceDataOptionsBuilder().calcs(["lastNotNull"]))
    .graphMode("none")
    .span(4)
    .height(4);
  return withQueries(panel, title, unit, lines, (query) => query.instant());
}

export function variable(name, source) {
  return new dashboard.QueryVariableBuilder(name)
    .datasource(DATASOURCE)
    .query(`label_values(${source}, ${name})`)
    .refresh(dashboard.VariableRefresh.OnTimeRangeChanged)
    .sort(dashboard.VariableSort.NumericalAsc);
}

export function storeDashboard(uid, title) {
  return new dashboard.DashboardBuilder(title)
    .uid(uid)
    .tags(["tartan"])
    .refresh("30s")
    .time({ from: "now-1h", to: "now" })
    .tooltip(dashboard.DashboardCursorSync.Crosshair)
    .link(
      new dashboard.DashboardLinkBuilder("Tartan").type("dashboards").tags(["tartan"]).includeVars(true).keepTime(true),
    )
    .withVariable(new dashboard.DatasourceVariableBuilder("datasource").type("prometheus"))
    .withVariable(variable("namespace", "tartan_leader"))
    .withVariable(variable("store", 'tartan_leader{namespace="$namespace"}'));
}

function withQueries(panel, title, unit, lines, shape = (query) => query) {
  for (const [at, [legend, expression]] of Object.entries(lines).entries()) {
    const query = new prometheus.DataqueryBuilder().refId("ABCDEFGH"[at]).expr(expression).legendFormat(legend);
    panel.withTarget(shape(query));
  }
  return panel.title(title).unit(unit).datasource(DATASOURCE);
}
