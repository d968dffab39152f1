import type * as RDF from "@rdfjs/types";

/** PEM text. With no `ca`, the gateway's certificate is checked against Node's own authorities. */
export interface TlsOptions {
  readonly ca?: string | Uint8Array;
  /** The name on the gateway's certificate, where it differs from the endpoint's host. */
  readonly serverName?: string;
}

export interface ClientOptions {
  /** `HOST:PORT` of the gRPC port of one gateway or several. The default is `127.0.0.1:7071`. */
  readonly endpoint?: string | readonly string[];
  /** A function is asked before every call, so it can renew a token. */
  readonly token?: string | (() => string | Promise<string>);
  readonly tls?: boolean | TlsOptions;
  /** Keeps this client's reads on the same rows, whose caches are warm. */
  readonly session?: string;
  /** Milliseconds, for every call that sets no timeout of its own. */
  readonly timeout?: number;
  /** How often a call that is safe to repeat is repeated. The default is 3. */
  readonly retries?: number;
}

export interface CallOptions {
  readonly signal?: AbortSignal;
  /** Milliseconds for the whole call, its retries and the reading of its answer included. */
  readonly timeout?: number;
  /** In place of the client's session. */
  readonly session?: string;
}

export interface UpdateOptions extends CallOptions {
  readonly baseIri?: string;
  /** Terms that stand in for variables, by the variable's name. They are never parsed as SPARQL. */
  readonly parameters?: Readonly<Record<string, RDF.Term>>;
  /** IRIs in place of FROM, or of USING in an update. */
  readonly defaultGraphs?: readonly string[];
  /** IRIs in place of FROM NAMED, or of USING NAMED in an update. */
  readonly namedGraphs?: readonly string[];
}

export interface QueryOptions extends UpdateOptions {
  /** Forces the join order to come from costs, or from degrees of freedom. */
  readonly planning?: "cost" | "dof";
  /** Optimisations to leave out, by name. */
  readonly disable?: readonly string[];
}

export interface ExplainOptions extends QueryOptions {
  /** Also runs the query, and adds what was measured to the plan. */
  readonly analyze?: boolean;
}

export interface MatchOptions extends CallOptions {
  /** IRIs of the graphs whose merge is matched, in place of the default graph. */
  readonly defaultGraphs?: readonly string[];
}
