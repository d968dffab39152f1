import { SCHEDULER_POLICIES } from "@tartan/coordinator/policies";
import { MAX_ROWS, SCALING_DEFAULTS as SCALING } from "@tartan/coordinator/scaling-settings";
import { GATEWAY_DEFAULTS as GATEWAY } from "@tartan/gateway/settings";
import { MAX_COLUMNS, PLACEMENTS } from "@tartan/placement/names";
import { DEFAULT_READ_LIMITS as READ } from "@tartan/rdf";
import { DEFAULT_MAX_FETCH_SIZE, DEFAULT_PEER_TIMEOUT } from "@tartan/runtime/defaults";
import { DEFAULT_MAX_DEPTH } from "@tartan/sparql/defaults";
import { under, type Values } from "./flag.ts";
import { duration, integer, list, oneOf, port, size, text, toggle } from "./values.ts";

// To add a setting, add a line here. It gets its flag, its variable and its help, reaches every
// thread and process, and is handed to each service under its key (see server/start-service.ts).

const MiB = 2 ** 20;
const GiB = 2 ** 30;

export const LAYOUT_FLAGS = under("Store", {
  columns: {
    kind: integer(1, MAX_COLUMNS),
    help: "columns of a new store (default: 1); an existing one keeps its own",
  },
  placement: { kind: oneOf(PLACEMENTS), help: `placement of a new store: ${PLACEMENTS.join(", ")} (default: hash)` },
  graphColumn: {
    kind: list("IRI=N", "\n"),
    help: "for a new store under `graph` placement, put a graph, or `default`, on a column; repeatable",
  },
});

/** What shapes the work on a store, with or without a server. */
export const ENGINE_FLAGS = {
  ...under("Store", {
    memory: { kind: size(32 * MiB), default: 2 * GiB, help: "budget for caches, queries and loads together" },
    threads: {
      kind: integer(1, 256),
      help: "threads on which a data node runs queries (default: its share of the cores that the process may use)",
    },
    foldAfterIdle: {
      kind: duration,
      help: "fold recent changes into blocks after this long with no write (default: 20s; 0 waits for 200,000)",
    },
    largeLoad: {
      kind: integer(0),
      default: 100_000,
      help: "quads above which a load lets other writes go on while it indexes",
    },
    unionDefaultGraph: { kind: toggle, default: false, help: "let the default graph be the merge of all graphs" },
    allowHost: {
      kind: list("HOST"),
      help: "hosts that SERVICE, LOAD and JSON-LD contexts may reach: HOST[:PORT], *.DOMAIN or *",
    },
    logLevel: {
      kind: oneOf(["debug", "info", "warn", "error", "silent"]),
      help: "debug, info, warn, error or silent (default: warn; info for `service`, silent for a client)",
    },
  }),
  ...under("Limits", {
    queryMemory: { kind: size(), help: "memory of one query on one service (default: a share of --memory)" },
    maxRequestSize: {
      kind: size(),
      default: GATEWAY.maxRequestSize,
      help: "a request's query or update with its parameters, decompressed",
    },
    maxQuerySize: { kind: size(), default: GATEWAY.maxQuerySize, help: "the text of a query or an update" },
    maxQueryDepth: {
      kind: integer(1),
      default: DEFAULT_MAX_DEPTH,
      help: "nesting of brackets in a query or an update",
    },
    maxLiteralSize: { kind: size(), default: READ.maxLiteralSize, help: "one term of a loaded file" },
    maxDecompressedSize: {
      kind: size(),
      default: READ.maxDecompressedSize,
      help: "one archive or compressed file, expanded",
    },
    maxEntityExpansion: {
      kind: size(),
      default: READ.maxEntityExpansion,
      help: "what XML entities may add to a file, beyond ten times its size",
    },
    maxFetchSize: {
      kind: size(),
      default: DEFAULT_MAX_FETCH_SIZE,
      help: "one response to SERVICE or LOAD, decompressed",
    },
  }),
} as const;

const ROW_FLAGS = under("Rows", {
  minInSync: {
    kind: integer(1),
    default: 1,
    help: "rows of a column that must have a write on disk before it commits",
  },
  scheduler: {
    kind: oneOf(SCHEDULER_POLICIES),
    default: "affinity",
    help: `how reads choose a row: ${SCHEDULER_POLICIES.join(", ")}`,
  },
});

const GATEWAY_FLAGS = {
  ...under("Gateway", {
    host: { kind: text("HOST"), default: GATEWAY.host, help: "address to listen on" },
    port: { kind: port, default: GATEWAY.port, help: "HTTP port; 0 takes a free one" },
    grpcPort: { kind: port, default: GATEWAY.grpcPort, help: "gRPC port; 0 takes a free one" },
    publicUrl: { kind: text("URL"), help: "where users reach the gateway, if behind a proxy or a DNS name" },
    tlsCert: { kind: text("FILE"), help: "certificate in PEM; with --tls-key, both ports speak TLS" },
    tlsKey: { kind: text("FILE"), help: "its private key in PEM" },
    corsOrigins: { kind: list("ORIGIN"), help: "origins whose web pages may call the gateway, or *" },
    slowQuery: { kind: duration, default: GATEWAY.slowQuery, help: "log requests that take longer; 0 logs none" },
    warmUp: {
      kind: duration,
      default: GATEWAY.warmUp,
      help: "run sample queries for this long before being ready; 0 also preloads no cache",
    },
  }),
  ...under("Access control", {
    authTokens: {
      kind: list("ROLE:TOKEN"),
      help: "static tokens, each ROLE:TOKEN[:NAME]; the roles are read, write and admin",
    },
    authTokensFile: { kind: text("FILE"), help: "more of them, one a line" },
    adminTokenFile: { kind: text("FILE"), help: "holds just a token, which has the admin role" },
    oidcIssuer: { kind: text("URL"), help: "accept the JWTs of this OpenID Connect issuer" },
    oidcAudience: { kind: text("NAME"), help: "the audience that those JWTs must name" },
    oidcRolesClaim: { kind: text("NAME"), default: GATEWAY.oidcRolesClaim, help: "the claim that lists a JWT's roles" },
    anonymousRead: { kind: toggle, default: false, help: "let callers without a token read" },
    insecureNoAuth: { kind: toggle, default: false, help: "listen beyond loopback with no access control" },
  }),
  ...under("Limits", {
    timeout: { kind: duration, default: GATEWAY.timeout, help: "time for a query or an update; 0 is no limit" },
    maxConcurrentQueries: {
      kind: integer(1),
      default: GATEWAY.maxConcurrentQueries,
      help: "requests that one gateway runs at once",
    },
    maxQueuedQueries: {
      kind: integer(0),
      default: GATEWAY.maxQueuedQueries,
      help: "requests that may wait for their turn",
    },
    maxMatchGraphs: {
      kind: integer(1),
      default: GATEWAY.maxMatchGraphs,
      help: "graphs that one call of the graph algebra may remember",
    },
  }),
} as const;

const SERVER_FLAGS = {
  ...under("Store", { data: { kind: text("DIR"), help: "the store's folder, created if need be" } }),
  ...LAYOUT_FLAGS,
  ...ENGINE_FLAGS,
  ...GATEWAY_FLAGS,
  ...ROW_FLAGS,
} as const;

export const SERVE_FLAGS = {
  ...SERVER_FLAGS,
  ...under("Rows", {
    rows: {
      kind: integer(1, MAX_ROWS),
      help: "rows of each column that has not been scaled (default: those it had, or 1)",
    },
  }),
} as const;

const PEER_TIMEOUT_FLAG = {
  peerTimeout: {
    kind: duration,
    default: DEFAULT_PEER_TIMEOUT,
    help: "silence after which another service counts as hung",
  },
} as const;

const AUTOSCALE_FLAGS = under("Autoscaling", {
  autoscale: { kind: toggle, default: false, help: "give each column the rows that its read load calls for" },
  minRows: { kind: integer(1, MAX_ROWS), help: "fewest rows of a column (default: --min-in-sync)" },
  maxRows: { kind: integer(1, MAX_ROWS), default: SCALING.maxRows, help: "most rows of a column" },
  columnRows: { kind: list("COLUMN=MIN-MAX"), help: "other bounds for one column" },
  targetBusy: {
    kind: integer(1, 100),
    default: SCALING.targetBusy,
    help: "percent of its time that a row should spend on reads",
  },
  scaleTolerance: {
    kind: integer(0, 100),
    default: SCALING.scaleTolerance,
    help: "percent by which the load may miss that target",
  },
  loadWindow: { kind: duration, default: SCALING.loadWindow, help: "time over which the load is averaged" },
  scaleDownWindow: {
    kind: duration,
    default: SCALING.scaleDownWindow,
    help: "how long a row must be surplus before it goes",
  },
  scaleInterval: { kind: duration, default: SCALING.scaleInterval, help: "time between decisions" },
});

export const CLUSTER_FLAGS = {
  ...SERVE_FLAGS,
  ...under("Processes", {
    coordinators: { kind: integer(1, 16), default: 1, help: "coordinator processes" },
    partitioners: { kind: integer(1, 16), default: 1, help: "partitioner processes, which share each large load" },
    gateways: { kind: integer(1, 16), default: 1, help: "gateway processes; all but the first take free ports" },
    ...PEER_TIMEOUT_FLAG,
  }),
  ...AUTOSCALE_FLAGS,
} as const;

export const SERVICE_FLAGS = {
  ...under("This service", {
    column: { kind: integer(0, MAX_COLUMNS - 1), help: "a data node's column" },
    row: { kind: integer(0), help: "a data node's row (default: the number that ends the host name)" },
    internalHost: {
      kind: text("HOST"),
      default: "127.0.0.1",
      help: "address to listen on for other services and for probes",
    },
    internalPort: { kind: port, default: 7072, help: "gRPC port for other services" },
    adminPort: { kind: port, default: 7073, help: "plaintext port of /healthz, /readyz and /metrics" },
    advertise: { kind: text("HOST[:PORT]"), help: "where other services reach this one (default: where it listens)" },
    shutdownDelay: { kind: duration, default: 0, help: "go on serving this long after SIGTERM while /readyz fails" },
    shutdownHold: {
      kind: duration,
      default: 0,
      help: "how long a stopping row stays while its column's writes need it",
    },
  }),
  ...under("Between services", {
    clusterSecret: {
      kind: text("SECRET"),
      help: "shared by all services of the store; prefer the variable to the flag",
    },
    clusterSecretFile: {
      kind: text("FILE"),
      help: "holds that secret otherwise, and may change while the service runs",
    },
    clusterTlsCa: { kind: text("FILE"), help: "authority in PEM, for mutual TLS; whoever it has certified is trusted" },
    clusterTlsCert: { kind: text("FILE"), help: "this service's certificate in PEM" },
    clusterTlsKey: { kind: text("FILE"), help: "its private key in PEM" },
    clusterTlsOptional: {
      kind: toggle,
      default: false,
      help: "also talk to services without TLS, while it is turned on or off",
    },
    insecureCluster: { kind: toggle, default: false, help: "listen beyond loopback with neither a secret nor TLS" },
    ...PEER_TIMEOUT_FLAG,
  }),
  ...under("etcd", {
    etcd: { kind: list("URL"), help: "client URLs of the members" },
    etcdPrefix: { kind: text("NAME"), default: "tartan", help: "keeps this store's keys apart from others" },
    etcdUsername: { kind: text("NAME"), help: "user to authenticate as" },
    etcdPassword: { kind: text("SECRET"), help: "that user's password; prefer the variable to the flag" },
    etcdTlsCa: { kind: text("FILE"), help: "authority of etcd's certificate, in PEM" },
    etcdTlsCert: { kind: text("FILE"), help: "client certificate in PEM" },
    etcdTlsKey: { kind: text("FILE"), help: "its private key in PEM" },
  }),
  ...AUTOSCALE_FLAGS,
  ...under("Autoscaling", {
    prometheus: { kind: text("URL"), help: "the Prometheus that scrapes the data nodes" },
    prometheusSelector: { kind: text("MATCHERS"), help: `picks this store's series there, as in namespace="db"` },
    statefulSets: { kind: text("PREFIX"), help: "the rows of column N are the replicas of the StatefulSet PREFIXN" },
  }),
  ...SERVER_FLAGS,
} as const;

export type ServerSettings = Values<typeof SERVER_FLAGS>;
export type ServeSettings = Values<typeof SERVE_FLAGS>;
export type ClusterSettings = Values<typeof CLUSTER_FLAGS>;
export type ServiceSettings = Values<typeof SERVICE_FLAGS>;
