import { once } from "node:events";
import { statSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import { startProgram } from "../../support/command.ts";
import type { Dataset } from "../data/dataset.ts";
import { virtuosoTsv } from "../measure/answer.ts";
import { Endpoint } from "../measure/endpoint.ts";
import { sum, until } from "../measure/statistics.ts";
import type { Engine, Server } from "./engine.ts";

/** Virtuoso has no default graph of its own, and its system graphs must stay out of the answers. */
const GRAPH = "urn:bench";
const BUFFER_SIZE = 8192;
const CORES = availableParallelism();

/** Debian's Virtuoso on loopback, with buffers that hold the data, every core, and no cap on time or results. */
export const virtuoso: Engine = {
  name: "Virtuoso",
  key: "virtuoso",
  async start(folder: string, dataset: Dataset): Promise<Server> {
    const [sqlPort, httpPort] = await freePorts(2);
    writeFileSync(join(folder, "virtuoso.ini"), configuration(dataset, sqlPort, httpPort));
    const server = startProgram("virtuoso-t", ["+foreground", "+configfile", "virtuoso.ini"], { cwd: folder });
    const exited = server.outcome.then(({ stderr }) => Promise.reject(new Error(`Virtuoso exited:\n${stderr}`)));
    await Promise.race([
      exited,
      until("Virtuoso is online", async () =>
        /Server online at \S*\d/.test(server.output.stderr.replace(/HTTP.*/g, "")),
      ),
    ]);
    const endpoint = new Endpoint(`http://127.0.0.1:${httpPort}/sparql`, { "default-graph-uri": GRAPH });
    return {
      endpoint,
      dialect: virtuosoTsv,
      pids: (): number[] => [server.process.pid as number],
      load: (files: readonly string[]): Promise<void> => bulkLoad(sqlPort, files),
      async update(text: string): Promise<void> {
        // isql would end the statement at the update's first semicolon.
        await sql(sqlPort, `GRANT SPARQL_UPDATE TO "SPARQL";`);
        await endpoint.update(`DEFINE input:default-graph-uri <${GRAPH}> ${text}`);
        await sql(sqlPort, "checkpoint;");
      },
      async stop(): Promise<void> {
        endpoint.close();
        server.process.kill("SIGINT");
        await server.outcome;
      },
    };
  },
};

/** One loader for each core, then the checkpoint that makes their work durable. */
async function bulkLoad(port: number, files: readonly string[]): Promise<void> {
  await sql(port, files.map((file) => `ld_add('${file.replaceAll("'", "''")}', '${GRAPH}');`).join("\n"));
  await Promise.all(Array.from({ length: CORES }, () => sql(port, "rdf_loader_run();")));
  const report = await sql(port, "checkpoint;\nSELECT ll_error FROM DB.DBA.load_list WHERE ll_error IS NOT NULL;");
  if (!/^0 Rows/m.test(report)) throw new Error(`Virtuoso could not load every file:\n${report}`);
}

/** A new database has the account dba with the password dba. */
async function sql(port: number, statements: string): Promise<string> {
  const client = startProgram("isql-vt", [`127.0.0.1:${port}`, "dba", "dba"], { input: `${statements}\n` });
  const { status, stdout, stderr } = await client.outcome;
  if (status !== 0 || (stdout + stderr).includes("*** Error")) throw new Error(`isql-vt failed:\n${stdout}${stderr}`);
  return stdout;
}

function configuration({ files }: Dataset, sqlPort: number, httpPort: number): string {
  // Its database is under half the size of the N-Triples, and gzip shrinks those at most thirty times.
  const bytes = sum(files.map((file) => statSync(file).size * (file.endsWith(".gz") ? 30 : 1)));
  const buffers = 20_000 + Math.ceil(bytes / 2 / BUFFER_SIZE);
  return `[Database]
DatabaseFile = virtuoso.db
TransactionFile = virtuoso.trx
ErrorLogFile = virtuoso.log
MaxCheckpointRemap = ${Math.ceil(buffers / 4)}
TempStorage = TempDatabase

[TempDatabase]
DatabaseFile = virtuoso-temp.db
TransactionFile = virtuoso-temp.trx

[Parameters]
ServerPort = 127.0.0.1:${sqlPort}
DisableUnixSocket = 1
DirsAllowed = ., ${[...new Set(files.map(dirname))].join(", ")}
CheckpointInterval = 0
MaxClientConnections = 64
NumberOfBuffers = ${buffers}
MaxDirtyBuffers = ${Math.ceil(0.75 * buffers)}
ThreadsPerQuery = ${CORES}
AsyncQueueMaxThreads = 10
MaxQueryMem = 2G
MaxMemPoolSize = 1000000000

[HTTPServer]
ServerPort = 127.0.0.1:${httpPort}
MaxClientConnections = 32
ServerThreads = 32
MaxKeepAlives = 64
KeepAliveTimeout = 600
EnabledGzipContent = 0

[SPARQL]
ResultSetMaxRows = 1000000000
MaxQueryCostEstimationTime = 0
MaxQueryExecutionTime = 0
`;
}

async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}
