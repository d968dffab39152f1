import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { CHECKOUT } from "../support/paths.ts";

export const OPTIONS_HELP = `  --size N           triples to generate: 100K, 5M, 50M (default: 5M)
  --data A,B         lubm, watdiv, public, or one such as public-music (default: lubm,watdiv,public)
  --queries A,B      only queries with these names or kinds
  --runs N           warm runs of each query (default: 15; slow ones stop sooner)
  --seconds N        length of each throughput measurement (default: 5)
  --columns N        columns of \`tartan serve\` (default: 1)
  --placement NAME   placement of every Tartan store
  --flags='...'      more flags for every Tartan server, such as --flags='--memory 1GiB'
  --alone            leave Virtuoso out
  --reuse            use the stores that an earlier run loaded
  --folder DIR       for data, stores and results (default: .bench)`;

export interface Settings {
  readonly help: boolean;
  readonly scenarios: readonly string[];
  readonly size: number;
  readonly data: readonly string[];
  /** Empty for all. */
  readonly queries: readonly string[];
  readonly runs: number;
  readonly seconds: number;
  readonly columns: number;
  readonly placement?: string;
  readonly flags: readonly string[];
  readonly alone: boolean;
  readonly reuse: boolean;
  readonly folder: string;
}

export function parseSettings(args: string[]): Settings {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      help: { type: "boolean", default: false },
      size: { type: "string", default: "5M" },
      data: { type: "string", default: "lubm,watdiv,public" },
      queries: { type: "string", default: "" },
      runs: { type: "string", default: "15" },
      seconds: { type: "string", default: "5" },
      columns: { type: "string", default: "1" },
      placement: { type: "string" },
      flags: { type: "string", default: "" },
      alone: { type: "boolean", default: false },
      reuse: { type: "boolean", default: false },
      folder: { type: "string", default: join(CHECKOUT, ".bench") },
    },
  });
  return {
    ...values,
    scenarios: positionals,
    size: amount("size", values.size),
    data: values.data.split(","),
    queries: values.queries.split(",").filter(Boolean),
    runs: amount("runs", values.runs),
    seconds: amount("seconds", values.seconds),
    columns: amount("columns", values.columns),
    flags: values.flags.split(/\s+/).filter(Boolean),
    folder: resolve(values.folder),
  };
}

function amount(option: string, text: string): number {
  const [, digits, unit] = /^([\d.]+)([km]?)$/i.exec(text) ?? [];
  const value = Number(digits) * 1000 ** ["", "k", "m"].indexOf(unit?.toLowerCase());
  if (!(value > 0)) throw new Error(`--${option} takes a positive number, not ${text}`);
  return value;
}
