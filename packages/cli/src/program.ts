import { Command, Option } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import type { CommandDefinition } from "./command.ts";
import { COMMANDS } from "./command-table.ts";
import { type Flag, flagName, resolveFlags } from "./flags/flag.ts";

const FIRST_STEPS = [
  "load --data ./store people.ttl",
  "serve --data ./store",
  "query 'SELECT * { ?s ?p ?o } LIMIT 10'",
];
const ABOUT_VARIABLES = "Every flag has a variable: --min-in-sync is TARTAN_MIN_IN_SYNC.";

export function createProgram(): Command {
  const program = new Command("tartan")
    .description(manifest.description)
    .version(manifest.version, "-V, --version", "show the version")
    .helpOption("-h, --help", "show this help")
    .commandsGroup("Help:")
    .helpCommand("help [command]", "show a command's flags and examples")
    .configureHelp({
      subcommandTerm: (command) => `${command.name()} ${command.usage().replace("[options]", "").trim()}`,
    })
    .configureOutput({ outputError: (message, write) => write(message.replace(/^error:/, "tartan:")) })
    .showHelpAfterError("See `tartan --help`.")
    .addHelpText("after", examplesText(FIRST_STEPS));
  for (const definition of COMMANDS) addCommand(program, definition);
  return program;
}

function addCommand(program: Command, { usage, heading, summary, examples, flags, load }: CommandDefinition): void {
  const command = program.command(usage).description(summary).helpGroup(`${heading}:`);
  command.showHelpAfterError(`See \`tartan ${command.name()} --help\`.`);
  command.addHelpText("after", `${examplesText(examples)}\n\n${ABOUT_VARIABLES}`);
  for (const [key, flag] of Object.entries(flags)) command.addOption(optionOf(key, flag));
  command.action(async () => {
    const given = Object.fromEntries(Object.entries(command.opts()).map(([key, value]) => [key, String(value)]));
    const settings = resolveFlags(flags, given, process.env);
    await (await load())({ operands: command.args, settings, typed: new Set(Object.keys(given)) });
  });
}

// commander only gathers the text. It would take TARTAN_INSECURE_NO_AUTH=false for a switch turned on.
function optionOf(key: string, { kind, help, short, heading, default: fallback }: Flag): Option {
  const syntax = `${short ? `-${short}, ` : ""}${flagName(key)}${kind.placeholder ? ` <${kind.placeholder}>` : ""}`;
  const option = new Option(syntax, fallback && kind.placeholder ? `${help} (default: ${kind.show(fallback)})` : help);
  if (heading) option.helpGroup(`${heading}:`);
  if (kind.separator) option.argParser((next, earlier?: string) => (earlier ? earlier + kind.separator + next : next));
  return option;
}

function examplesText(examples: readonly string[]): string {
  return `\nExamples:\n${examples.map((example) => `  tartan ${example}`).join("\n")}`;
}
