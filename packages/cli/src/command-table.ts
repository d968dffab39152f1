import { command } from "./command.ts";
import * as client from "./flags/client-flags.ts";
import * as server from "./flags/server-flags.ts";

const RUN = "Run a store";
const USE = "Use a store";
const MANAGE = "Manage a store";

export const COMMANDS = [
  command({
    usage: "serve",
    heading: RUN,
    summary: "run the whole store in this process",
    examples: ["serve --data ./store", "serve --data ./store --columns 4 --memory 8GiB"],
    flags: server.SERVE_FLAGS,
    load: async () => (await import("./commands/serve.ts")).serve,
  }),
  command({
    usage: "cluster",
    heading: RUN,
    summary: "run every service as a process of this machine, with etcd",
    examples: [
      "cluster --data ./store --columns 3 --rows 2",
      "cluster --data ./store --rows 3 --min-in-sync 2 --coordinators 2",
    ],
    flags: server.CLUSTER_FLAGS,
    load: async () => (await import("./commands/cluster.ts")).cluster,
  }),
  command({
    usage: "service <name>",
    heading: RUN,
    summary: "run one gateway, planner, coordinator, partitioner or data-node, as a pod does",
    examples: [
      "service coordinator --etcd http://127.0.0.1:2379 --columns 3",
      "service data-node --etcd http://127.0.0.1:2379 --data /data --column 0 --row 1",
    ],
    flags: server.SERVICE_FLAGS,
    load: async () => (await import("./commands/service.ts")).service,
  }),
  command({
    usage: "load <file...>",
    heading: USE,
    summary: "load RDF files, archives and folders as one transaction; - is standard input",
    examples: [
      "load people.ttl dump.nt.gz",
      "load release.tar.xz ontologies/",
      "load --data ./store --graph http://example.org/g ontology.owl",
      "load --format ntriples --skip-invalid - < dump.txt",
    ],
    flags: client.LOAD_FLAGS,
    load: async () => (await import("./commands/load.ts")).load,
  }),
  command({
    usage: "query [text]",
    heading: USE,
    summary: "run a SPARQL query",
    examples: [
      "query 'SELECT * { ?s ?p ?o } LIMIT 10'",
      "query --data ./store --file report.rq --format csv > report.csv",
      "query --param 's=<http://example.org/ada>' --analyze 'SELECT * { ?s ?p ?o }'",
    ],
    flags: client.QUERY_FLAGS,
    load: async () => (await import("./commands/query.ts")).query,
  }),
  command({
    usage: "update [text]",
    heading: USE,
    summary: "run a SPARQL update as one transaction",
    examples: ["update 'INSERT DATA { <urn:a> <urn:b> 1 }'", "update --data ./store --file clean-up.ru"],
    flags: client.UPDATE_FLAGS,
    load: async () => (await import("./commands/update.ts")).update,
  }),
  command({
    usage: "export",
    heading: USE,
    summary: "write every quad, as N-Quads or in another format",
    examples: ["export > all.nq", "export --output all.trig", "export --data ./store --output all.nq.gz"],
    flags: client.EXPORT_FLAGS,
    load: async () => (await import("./commands/export.ts")).exportQuads,
  }),
  command({
    usage: "status",
    heading: MANAGE,
    summary: "draw the grid of columns and rows",
    examples: ["status", "status --json --endpoint db.example.org:7071 --tls"],
    flags: client.STATUS_FLAGS,
    load: async () => (await import("./commands/status.ts")).status,
  }),
  command({
    usage: "repartition",
    heading: MANAGE,
    summary: "change the placement or the number of columns while the store is in use",
    examples: [
      "repartition --placement min-cut --columns 4",
      "repartition --placement graph --graph-column http://example.org/g=1",
    ],
    flags: client.REPARTITION_FLAGS,
    load: async () => (await import("./commands/repartition.ts")).repartition,
  }),
  command({
    usage: "scale",
    heading: MANAGE,
    summary: "set how many rows a column has",
    examples: ["scale --column 0 --rows 3", "scale --rows 2 --wait"],
    flags: client.SCALE_FLAGS,
    load: async () => (await import("./commands/scale.ts")).scale,
  }),
  command({
    usage: "backup <file>",
    heading: MANAGE,
    summary: "save one version of the store while it is in use; - is standard output",
    examples: ["backup monday.tartan", "backup --data ./store - > monday.tartan"],
    flags: client.BACKUP_FLAGS,
    load: async () => (await import("./commands/backup.ts")).backup,
  }),
  command({
    usage: "restore <file>",
    heading: MANAGE,
    summary: "fill an empty store of any layout from a backup; - is standard input",
    examples: ["restore monday.tartan", "restore --data ./copy --columns 4 monday.tartan"],
    flags: client.RESTORE_FLAGS,
    load: async () => (await import("./commands/backup.ts")).restore,
  }),
  command({
    usage: "queries",
    heading: MANAGE,
    summary: "list the queries, updates and loads under way",
    examples: ["queries", "queries --json"],
    flags: client.QUERIES_FLAGS,
    load: async () => (await import("./commands/queries.ts")).queries,
  }),
  command({
    usage: "cancel <id...>",
    heading: MANAGE,
    summary: "stop requests that `queries` lists",
    examples: ["cancel 0b9f6c1e-5a57-4c1e-9d0a-2f6f3c7d8e41"],
    flags: client.SERVER_CONNECTION_FLAGS,
    load: async () => (await import("./commands/queries.ts")).cancel,
  }),
];
