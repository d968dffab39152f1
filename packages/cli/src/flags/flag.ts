import { TartanError } from "@tartan/runtime/errors";
import type { ValueKind } from "./values.ts";

export interface Flag<T = unknown> {
  readonly kind: ValueKind<T>;
  readonly help: string;
  readonly default?: T;
  /** A one-letter alias. */
  readonly short?: string;
  /** The heading that the help lists it under. */
  readonly heading?: string;
}

/** The key `grpcPort` is the flag `--grpc-port` and the variable `TARTAN_GRPC_PORT`. */
export type FlagTable = Readonly<Record<string, Flag>>;

type ValueOf<F> = F extends { kind: ValueKind<infer T> } ? T : never;
type Defaulted<Table> = { [Key in keyof Table]: Table[Key] extends { default: unknown } ? Key : never }[keyof Table];

/** A flag without a default is absent until it is given. */
export type Values<Table> = { readonly [Key in Defaulted<Table>]: ValueOf<Table[Key]> } & {
  readonly [Key in Exclude<keyof Table, Defaulted<Table>>]?: ValueOf<Table[Key]>;
};

export function under<const Table extends FlagTable>(heading: string, table: Table): Table {
  return Object.fromEntries(
    Object.entries(table).map(([key, flag]) => [key, { ...flag, heading }]),
  ) as FlagTable as Table;
}

export function flagName(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function variableName(key: string): string {
  return `TARTAN_${key.replace(/[A-Z]/g, "_$&").toUpperCase()}`;
}

/** Takes each value from the command line, or else from the environment, or else from its default. */
export function resolveFlags<Table extends FlagTable>(
  table: Table,
  given: Readonly<Record<string, string | undefined>>,
  environment: NodeJS.ProcessEnv,
): Values<Table> {
  const values: Record<string, unknown> = {};
  for (const [key, flag] of Object.entries(table)) {
    const text = given[key] ?? variable(environment, key);
    const value = text === undefined ? flag.default : flag.kind.parse(text);
    if (value !== undefined) values[key] = value;
    else if (text !== undefined) {
      const source = key in given ? flagName(key) : variableName(key);
      throw new TartanError("invalid-argument", `${source} takes ${flag.kind.expected}, not "${text}"`);
    }
  }
  return values as Values<Table>;
}

/** The variables that give another process these values. Unlike arguments, other users cannot read them. */
export function environmentOf<Table extends FlagTable>(
  table: Table,
  values: Partial<Values<Table>>,
): NodeJS.ProcessEnv {
  return Object.fromEntries(
    Object.entries(values)
      .filter(([key, value]) => key in table && value !== undefined)
      .map(([key, value]) => [variableName(key), table[key].kind.show(value)]),
  );
}

/** Returns the value of a flag that a command cannot do without. */
export function required<T>(value: T | undefined, key: string, purpose: string): T {
  if (value !== undefined) return value;
  throw new TartanError("invalid-argument", `give ${flagName(key)}: ${purpose}`);
}

function variable(environment: NodeJS.ProcessEnv, key: string): string | undefined {
  const value = environment[variableName(key)];
  // For a Service named `tartan`, Kubernetes sets TARTAN_PORT=tcp://10.0.0.1:7070 in every pod.
  return !value || (/port$/i.test(key) && value.startsWith("tcp://")) ? undefined : value;
}
