import { mkdirSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { join } from "node:path";
import type { Settings } from "../settings.ts";
import { svg } from "./chart.ts";
import { markdown, type Table } from "./table.ts";

/** The files of one run, rewritten after each table so that a run that is cut short still leaves them. */
export class Report {
  readonly folder: string;
  private readonly command: string;
  private readonly machine =
    `${availableParallelism()} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.versions.node}`;
  private readonly tables: (Table & { scenario: string })[] = [];

  constructor(settings: Settings, args: readonly string[]) {
    this.folder = join(settings.folder, "results", new Date().toISOString().replace(/:|\..*/g, ""));
    this.command = `make bench ARGS='${args.join(" ")}'`;
    mkdirSync(this.folder, { recursive: true });
  }

  add(scenario: string, table: Table): void {
    const { command, machine, tables, folder } = this;
    tables.push({ scenario, ...table });
    if (table.chart) writeFileSync(join(folder, `${table.chart.name}.svg`), svg(table.title, table.chart));
    const sections = tables.map(
      (each) => markdown(each) + (each.chart ? `\n![${each.title}](${each.chart.name}.svg)\n` : ""),
    );
    writeFileSync(join(folder, "results.md"), [`\`${command}\` on ${machine}.\n`, ...sections].join("\n"));
    writeFileSync(join(folder, "results.json"), `${JSON.stringify({ command, machine, tables }, null, 1)}\n`);
  }
}
