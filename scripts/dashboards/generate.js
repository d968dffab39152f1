// Writes the chart's Grafana dashboards, or with --check fails if they are out of date.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { grid } from "./grid.js";
import { overview } from "./overview.js";

for (const [name, builder] of Object.entries({ overview, grid })) {
  const file = new URL(`../../charts/tartan/dashboards/${name}.json`, import.meta.url);
  const dashboard = builder.build();
  for (const [at, panel] of dashboard.panels.entries()) panel.id = at + 1;
  const json = `${JSON.stringify(dashboard, undefined, 2)}\n`;
  if (!process.argv.includes("--check")) writeFileSync(file, json);
  else if (!existsSync(file) || readFileSync(file, "utf8") !== json) {
    console.error(`charts/tartan/dashboards/${name}.json is out of date: run make generate`);
    process.exitCode = 1;
  }
}
