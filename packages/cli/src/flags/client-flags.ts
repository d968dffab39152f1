import { MAX_COLUMNS, PLACEMENTS } from "@tartan/placement/names";
import { GRAPH_FORMATS, RESULT_FORMATS } from "@tartan/rdf";
import { under, type Values } from "./flag.ts";
import { ENGINE_FLAGS, LAYOUT_FLAGS } from "./server-flags.ts";
import { duration, integer, list, oneOf, text, toggle } from "./values.ts";

export const DEFAULT_ENDPOINT = "127.0.0.1:7071";
const WITH_DATA = "With --data, as for `serve`";

export const SERVER_CONNECTION_FLAGS = under("Connection", {
  endpoint: { kind: list("HOST:PORT"), help: `gRPC port of one gateway or several (default: ${DEFAULT_ENDPOINT})` },
  token: { kind: text("TOKEN"), help: "access token; prefer the variable to the flag" },
  tokenFile: { kind: text("FILE"), help: "read the token from a file, unless --token gives one" },
  tls: { kind: toggle, default: false, help: "connect with TLS" },
  tlsCa: { kind: text("FILE"), help: "authority of the gateway's certificate, in PEM; implies --tls" },
  tlsServerName: { kind: text("NAME"), help: "name on that certificate, if not the endpoint's host" },
  session: { kind: text("NAME"), help: "keep reads on the same rows from one command to the next" },
  timeout: { kind: duration, help: "give up after this long" },
});

const CONNECTION_FLAGS = {
  ...under("Connection", { data: { kind: text("DIR"), help: "work on the store in this folder, with no server" } }),
  ...SERVER_CONNECTION_FLAGS,
  ...under(WITH_DATA, ENGINE_FLAGS),
} as const;

/** For the commands that create a store where there is none. */
const CREATING_FLAGS = { ...CONNECTION_FLAGS, ...under(WITH_DATA, LAYOUT_FLAGS) } as const;

const QUIET_FLAG = {
  quiet: { kind: toggle, default: false, short: "q", help: "show no progress and no summary" },
} as const;

const CHARSET_FLAG = {
  charset: { kind: text("NAME"), help: "encoding of a file with no byte-order mark, such as latin1 (default: UTF-8)" },
} as const;

const OPERATION_FLAGS = {
  file: { kind: text("FILE"), short: "f", help: "read the text from a file; - is standard input" },
  base: { kind: text("IRI"), help: "resolve relative IRIs against this (default: the file's URL)" },
  ...CHARSET_FLAG,
  param: { kind: list("NAME=TERM", "\n"), help: "bind a variable to a term in N-Triples syntax; repeatable" },
  defaultGraph: { kind: list("IRI", "\n"), help: "in place of FROM or USING; repeatable" },
  namedGraph: { kind: list("IRI", "\n"), help: "in place of FROM NAMED or USING NAMED; repeatable" },
} as const;

const GRAPH_FORMAT_NAMES = GRAPH_FORMATS.map(({ name }) => name);
const QUERY_FORMATS = ["table", ...RESULT_FORMATS.map(({ name }) => name), ...GRAPH_FORMAT_NAMES] as const;

export const QUERY_FLAGS = {
  ...OPERATION_FLAGS,
  format: {
    kind: oneOf(QUERY_FORMATS),
    help: `${QUERY_FORMATS.join(", ")} (default: table on a terminal, else tsv, or turtle for a graph)`,
  },
  explain: {
    kind: toggle,
    default: false,
    help: "show the plan instead of running it; --format json gives it as data",
  },
  analyze: { kind: toggle, default: false, help: "run the query, and show the plan with its measurements" },
  planning: { kind: oneOf(["cost", "dof"]), help: "order joins by cost, or by degrees of freedom (dof)" },
  disable: { kind: list("NAME"), help: "optimisations to leave out" },
  ...CONNECTION_FLAGS,
} as const;

export const UPDATE_FLAGS = { ...OPERATION_FLAGS, ...CREATING_FLAGS } as const;

export const LOAD_FLAGS = {
  graph: { kind: text("IRI"), help: "graph for the statements that name none" },
  format: { kind: text("NAME"), help: `${GRAPH_FORMAT_NAMES.join(", ")} (default: by the extension or the content)` },
  base: { kind: text("IRI"), help: "resolve relative IRIs against this (default: each file's URL)" },
  ...CHARSET_FLAG,
  skipInvalid: {
    kind: toggle,
    default: false,
    help: "load the good lines of N-Triples, N-Quads or Turtle, and report the rest",
  },
  ...QUIET_FLAG,
  ...CREATING_FLAGS,
} as const;

export const EXPORT_FLAGS = {
  output: { kind: text("FILE"), short: "o", help: "write to a file, gzipped if its name ends in .gz" },
  format: {
    kind: oneOf(GRAPH_FORMAT_NAMES),
    help: `${GRAPH_FORMAT_NAMES.join(", ")} (default: by the extension of --output, or nquads)`,
  },
  ...CONNECTION_FLAGS,
} as const;

const JSON_FLAG = { json: { kind: toggle, default: false, help: "print JSON" } } as const;

export const STATUS_FLAGS = {
  ...JSON_FLAG,
  digests: { kind: toggle, default: false, help: "read every row in full, to show that the copies are equal" },
  ...CONNECTION_FLAGS,
} as const;

export const REPARTITION_FLAGS = {
  placement: { kind: oneOf(PLACEMENTS), help: `${PLACEMENTS.join(", ")} (default: the current one)` },
  columns: { kind: integer(1, MAX_COLUMNS), help: "number of columns (default: the current one)" },
  graphColumn: {
    kind: list("IRI=N", "\n"),
    help: "under `graph` placement, put a graph, or `default`, on a column; repeatable",
  },
  ...QUIET_FLAG,
  ...CONNECTION_FLAGS,
} as const;

export const SCALE_FLAGS = {
  column: { kind: integer(0, MAX_COLUMNS - 1), help: "the column to scale (default: all of them)" },
  rows: { kind: integer(1), help: "how many rows it should have" },
  wait: { kind: toggle, default: false, help: "return only once that many rows are serving" },
  ...SERVER_CONNECTION_FLAGS,
} as const;

export const BACKUP_FLAGS = { ...QUIET_FLAG, ...CONNECTION_FLAGS } as const;
export const RESTORE_FLAGS = { ...QUIET_FLAG, ...CREATING_FLAGS } as const;
export const QUERIES_FLAGS = { ...JSON_FLAG, ...SERVER_CONNECTION_FLAGS } as const;

export type OperationSettings = Values<typeof OPERATION_FLAGS>;
export type ConnectionSettings = Values<typeof SERVER_CONNECTION_FLAGS> & Partial<Values<typeof CREATING_FLAGS>>;
