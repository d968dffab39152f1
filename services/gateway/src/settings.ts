/** Each role includes those before it. */
export const ROLES = ["read", "write", "admin"] as const;
export type Role = (typeof ROLES)[number];

/** The flag of each setting is its name in kebab case, and error messages name it so. Times are in milliseconds. */
export interface GatewaySettings {
  readonly host: string;
  /** Zero takes a free port. */
  readonly port: number;
  readonly grpcPort: number;
  /** Paths of PEM files. With both, the two ports speak TLS only. */
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  /** The URL at which users reach the gateway, where a proxy or a DNS name stands before it. */
  readonly publicUrl?: string;

  /** Static tokens, each `ROLE:TOKEN` or `ROLE:TOKEN:NAME`. */
  readonly authTokens: readonly string[];
  /** The path of a file with more of them, one a line. */
  readonly authTokensFile?: string;
  /** The path of a file that holds just a token, which has the admin role. */
  readonly adminTokenFile?: string;
  /** JWTs of this issuer are accepted, when they are for `oidcAudience`. */
  readonly oidcIssuer?: string;
  readonly oidcAudience?: string;
  /** The claim that lists a JWT's roles; dots lead into objects. */
  readonly oidcRolesClaim: string;
  /** Gives the read role to callers without a token. */
  readonly anonymousRead: boolean;
  /** Permits an address other than loopback without access control. */
  readonly insecureNoAuth: boolean;
  /** Origins whose web pages may call the gateway, or `*`. */
  readonly corsOrigins: readonly string[];

  /** For a query or an update, its wait in the queue included. Zero is no limit. */
  readonly timeout: number;
  /** Bytes of a query or an update with its parameters, after decompression. */
  readonly maxRequestSize: number;
  /** Bytes of the text alone, which is what must be parsed. */
  readonly maxQuerySize: number;
  readonly maxConcurrentQueries: number;
  readonly maxQueuedQueries: number;
  /** Graphs that one call of the graph algebra may remember in order to drop repeats. */
  readonly maxMatchGraphs: number;
  /** Requests that take longer are logged. Zero logs none. */
  readonly slowQuery: number;
  /** How long the gateway queries its store before it is first ready. */
  readonly warmUp: number;
  /** Only reported here, in the service description. */
  readonly unionDefaultGraph: boolean;
}

export const GATEWAY_DEFAULTS: GatewaySettings = {
  host: "127.0.0.1",
  port: 7070,
  grpcPort: 7071,
  authTokens: [],
  oidcRolesClaim: "roles",
  anonymousRead: false,
  insecureNoAuth: false,
  corsOrigins: [],
  timeout: 60_000,
  maxRequestSize: 128 * 2 ** 20,
  maxQuerySize: 64 * 2 ** 20,
  maxConcurrentQueries: 64,
  maxQueuedQueries: 1024,
  maxMatchGraphs: 2_000_000,
  slowQuery: 5_000,
  warmUp: 2_000,
  unionDefaultGraph: false,
};
