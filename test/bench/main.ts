import { Bench, type Scenario } from "./bench.ts";
import { warmUpClient } from "./measure/endpoint.ts";
import { Report } from "./report/report.ts";
import { markdown } from "./report/table.ts";
import { SCENARIOS } from "./scenarios/index.ts";
import { OPTIONS_HELP, parseSettings } from "./settings.ts";

const HELP = `Usage: make bench ARGS='[SCENARIO...] [OPTION...]'

Scenarios (default: all):
${SCENARIOS.map(({ name, summary }) => `  ${name.padEnd(18)} ${summary}`).join("\n")}

Options:
${OPTIONS_HELP}`;

function scenarioNamed(name: string): Scenario {
  const scenario = SCENARIOS.find((each) => each.name === name);
  if (scenario === undefined) throw new Error(`there is no scenario ${name}; see --help`);
  return scenario;
}

async function main(args: string[]): Promise<void> {
  const settings = parseSettings(args);
  if (settings.help) return console.log(HELP);
  const scenarios = settings.scenarios.length > 0 ? settings.scenarios.map(scenarioNamed) : SCENARIOS;
  const bench = new Bench(settings);
  const report = new Report(settings, args);
  await warmUpClient();
  for (const scenario of scenarios) {
    console.error(`${scenario.name}: ${scenario.summary}`);
    try {
      for await (const table of scenario.run(bench)) {
        console.log(markdown(table));
        report.add(scenario.name, table);
        if (table.failed) process.exitCode = 1;
      }
    } catch (caught) {
      // The other scenarios are still worth their figures.
      console.error(`${scenario.name} failed:`, caught);
      process.exitCode = 1;
    }
  }
  console.error(`Results are in ${report.folder}`);
}

// Servers are ended by exit handlers, which the default action of a signal would skip.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

await main(process.argv.slice(2)).catch((caught: Error) => {
  console.error(caught.message);
  process.exitCode = 2;
});
