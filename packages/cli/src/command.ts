import type { FlagTable, Values } from "./flags/flag.ts";

/** What the user typed, checked and completed from the environment and the defaults. */
export interface Invocation<Settings> {
  readonly operands: readonly string[];
  readonly settings: Settings;
  /** The keys of the flags that were on the command line. */
  readonly typed: ReadonlySet<string>;
}

export type Run<Table> = (invocation: Invocation<Values<Table>>) => Promise<void>;

export interface CommandDefinition<Table extends FlagTable = FlagTable> {
  /** The name and the operands, as commander reads them. */
  readonly usage: string;
  readonly heading: string;
  readonly summary: string;
  readonly examples: readonly string[];
  readonly flags: Table;
  /** Imports the code, so that each command starts without the others' dependencies. */
  load(): Promise<Run<Table>>;
}

/** Checks that a command's code takes the values of its flags. */
export function command<Table extends FlagTable>(definition: CommandDefinition<Table>): CommandDefinition {
  return definition as unknown as CommandDefinition;
}
