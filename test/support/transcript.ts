import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

interface Tagged {
  readonly type: string;
}

/** Takes one event, and gives the effects and a summary of the new state. */
export type Machine<Event> = (event: Event) => { effects: readonly Tagged[]; state: string };

/**
 * Makes a test of each transcript in a folder. A line `> type key=JSON ...` is an event, the indented
 * lines after it are what the machine must answer, and the rest is commentary. `vitest -u` rewrites the answers.
 */
export function testTranscripts<Event extends Tagged>(folder: URL, start: () => Machine<Event>): void {
  for (const name of readdirSync(folder)) {
    test(name, async () => {
      const path = fileURLToPath(new URL(name, folder));
      const machine = start();
      const script = readFileSync(path, "utf8").split("\n");
      const lines = script.flatMap((line) => {
        if (!line.startsWith("> ")) return line.startsWith("  ") ? [] : [line];
        const { effects, state } = machine(parse(line.slice(2)) as Event);
        return [line, ...effects.map((effect) => `  ${print(effect)}`), `  (${state})`];
      });
      await expect(lines.join("\n")).toMatchFileSnapshot(path);
    });
  }
}

function parse(line: string): Tagged {
  const [type, ...fields] = line.split(/ (?=\w+=)/);
  const entries = fields.map((field) => field.split(/=(.*)/)).map(([key, json]) => [key, JSON.parse(json)]);
  return { type, ...Object.fromEntries(entries) };
}

function print({ type, ...fields }: Tagged): string {
  return [type, ...Object.entries(fields).map(([key, value]) => `${key}=${JSON.stringify(value)}`)].join(" ");
}
