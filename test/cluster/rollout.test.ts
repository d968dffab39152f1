import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ask } from "../chart/read-load.ts";
import { issue } from "../support/certificate.ts";
import { eventually } from "../support/eventually.ts";
import { type RunningCommand, startTartan, temporaryFolder } from "../support/index.ts";
import { freePort, LocalEtcd } from "../support/local-etcd.ts";

// Processes stand for pods, each with a copy of the secret that changes at a time of its own. The tests go in order.

class Service {
  private readonly folder = temporaryFolder();
  private readonly flags: string;
  private adminPort: number;
  running: RunningCommand;

  constructor(flags: string) {
    this.flags = flags;
  }

  set secret(secret: string) {
    writeFileSync(join(this.folder, "secret"), secret);
  }

  async start(secret: string, ...flags: string[]) {
    this.secret = secret;
    this.adminPort = await freePort();
    const own = `--data=${this.folder}/data --cluster-secret-file=${this.folder}/secret --admin-port=${this.adminPort}`;
    const shared = `--etcd=${etcd.url} --internal-port=0 --memory=64MiB --min-in-sync=2`;
    this.running = startTartan(["service", ...`${this.flags} ${own} ${shared}`.split(" "), ...flags]);
    return this;
  }

  async stop(signal: NodeJS.Signals = "SIGTERM") {
    this.running?.process.kill(signal);
    return (await this.running?.outcome)?.status;
  }

  readiness = async () => (await fetch(`http://127.0.0.1:${this.adminPort}/readyz`)).status;
  becomes = (status: number) => eventually(async () => expect(await this.readiness()).toBe(status));
  logs = (words: string) => eventually(() => expect(this.running.output.stderr).toContain(words));
}

let etcd: LocalEtcd;
let url: string;
let gateway: Service;
const planner = new Service("planner");
const coordinators = [new Service("coordinator"), new Service("coordinator")];
const rows = [0, 1, 2].map((row) => new Service(`data-node --column=0 --row=${row} --shutdown-hold=2m`));
const everyone = () => [gateway, planner, ...coordinators, ...rows];
let written = 0;

async function write() {
  const update = `INSERT DATA { <urn:a> <urn:b> ${++written} }`;
  const response = await fetch(`${url}/sparql`, { method: "POST", body: new URLSearchParams({ update }) });
  expect([response.status, await response.text()]).toEqual([204, ""]);
}

beforeAll(async () => {
  process.setMaxListeners(32);
  etcd = await LocalEtcd.start(temporaryFolder());
  const port = await freePort();
  url = `http://127.0.0.1:${port}`;
  gateway = new Service(`gateway --port=${port} --grpc-port=0`);
  for (const service of everyone()) await service.start("old");
});

afterAll(async () => {
  await Promise.all(everyone().map((service) => service.stop("SIGKILL")));
  await etcd.kill();
});

test("a gateway is ready with no partitioner, and not while its coordinators cannot reach a planner", async () => {
  for (const service of everyone()) await service.becomes(200);
  const { cert, key } = issue();
  await planner.stop();
  await planner.start("old", `--cluster-tls-ca=${cert}`, `--cluster-tls-cert=${cert}`, `--cluster-tls-key=${key}`);
  await planner.becomes(200);
  expect(await gateway.readiness()).toBe(503);
  await planner.stop();
  await planner.start("old");
  await gateway.becomes(200);
});

test("no write fails while the leader is replaced", async () => {
  const leader = coordinators.find(({ running }) => running.output.stderr.includes('"leading"'));
  let status;
  const writers = Array.from({ length: 4 }, async () => {
    for (let turn = 0; status === undefined && turn < 2000; turn++) await write();
  });
  await write();
  status = await leader.stop();
  await Promise.all(writers);
  expect([status, await ask(url, "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }")]).toEqual([0, String(written)]);
});

test("a row with a new secret waits for the others to get it, and a row that is needed meanwhile stays", async () => {
  await rows[2].stop();
  await write();
  await rows[2].start("new");
  await rows[2].logs("waiting for the running services");
  expect(await rows[2].readiness()).toBe(503);
  const stopped = rows[1].stop();
  await rows[1].logs("staying until another row is in sync");
  await write();

  for (const service of everyone()) service.secret = "new";
  await rows[2].becomes(200);
  expect(await stopped).toBe(0);
  await write();
});

test("a stale row that the others will never talk to does not hold up their replacement", async () => {
  const { cert, key } = issue();
  await rows[1].start("new", `--cluster-tls-ca=${cert}`, `--cluster-tls-cert=${cert}`, `--cluster-tls-key=${key}`);
  await rows[1].becomes(200);
  expect(rows[1].running.output.stderr).not.toContain('"serving"');
});

test("nothing is ready without etcd", async () => {
  await etcd.kill();
  for (const service of [gateway, planner, rows[0]]) await service.becomes(503);
});
