import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { startServer, startTartan, tartan, temporaryFolder } from "../support/index.ts";
import { LocalEtcd } from "../support/local-etcd.ts";
import { EXAMPLE, MOONS_OF_GIANTS, PREFIX } from "./example.ts";

const eventually = (check) => vi.waitFor(check, { timeout: 100_000, interval: 100 });

async function start(...operands) {
  const server = await startServer(...operands);
  onTestFinished(() => server.stop());
  return server;
}

async function moons({ client }) {
  for await (const { n } of client.select(MOONS_OF_GIANTS)) return Number(n.value);
  return undefined;
}

/** A process that has exited stays listed until someone reaps it. */
function isRunning({ pid }) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

const rowsOf = (server) =>
  server
    .processes()
    .filter(({ service }) => service === "data-node")
    .map(({ column, row }) => `${column}.${row}`)
    .sort();

describe("tartan serve", () => {
  test("reports the columns on threads in /metrics, follows `scale`, and stops cleanly on SIGINT", async () => {
    const server = await start("serve", ["--columns", "2"]);
    await server.client.load({ file: EXAMPLE });
    const scale = ["scale", "--endpoint", server.grpcEndpoint, "--column", "1", "--wait", "--rows"];
    expect(await tartan([...scale, "2"])).toMatchObject({ status: 0 });
    const metrics = await (await fetch(`${server.url}/metrics`)).text();
    for (const place of ['column="0",row="0"', 'column="1",row="0"', 'column="1",row="1"']) {
      expect(metrics).toContain(`component="data-node",${place}`);
    }
    expect(metrics.match(/^# TYPE tartan_rpc_calls_total /gm)).toHaveLength(1);
    expect(metrics).toContain("process_resident_memory_bytes");
    expect(await tartan([...scale, "1"])).toMatchObject({ status: 0 });
    expect(await moons(server)).toBe(10);
    expect(await server.stop("SIGINT")).toMatchObject({ status: 0, stderr: "" });
  });

  test("refuses a folder or a port that is in use, and the first server goes on", async () => {
    const server = await start("serve");
    for (const mode of ["serve", "cluster"]) {
      await expect(startServer(mode, [], { data: server.data })).rejects.toThrow(/in use by another Tartan process/);
    }
    await expect(startServer("serve", ["--port", new URL(server.url).port])).rejects.toThrow(/--port/);
    expect(await server.client.ask("ASK {}")).toBe(true);
  });

  test("does not take a folder that has lost a column or its catalog for an empty one", async () => {
    const data = temporaryFolder();
    await tartan(["load", "--data", data, "--columns", "2", EXAMPLE]);
    rmSync(join(data, "column-1"), { recursive: true });
    await expect(startServer("serve", [], { data })).rejects.toThrow(/only in-sync copy of column 1/);
    rmSync(join(data, "catalog"), { recursive: true });
    await expect(startServer("serve", [], { data })).rejects.toThrow(/has columns but no catalog/);
  });
});

describe("tartan cluster", () => {
  test("lists its processes, restarts any that dies, follows `scale`, and stops them all", {
    timeout: 300_000,
  }, async () => {
    const server = await start("cluster", ["--columns", "2", "--gateways", "2"]);
    await server.client.load({ file: EXAMPLE });
    const first = server.processes();
    const services = ["coordinator", "data-node", "data-node", "etcd", "gateway", "gateway", "partitioner", "planner"];
    expect(first.map(({ service }) => service).sort()).toEqual(services);
    expect(rowsOf(server)).toEqual(["0.0", "1.0"]);
    for (const { adminUrl, service } of first.filter((entry) => entry.service !== "etcd")) {
      expect((await fetch(`${adminUrl}/healthz`)).status).toBe(200);
      expect(await (await fetch(`${adminUrl}/metrics`)).text()).toContain(`component="${service}"`);
    }
    await expect(startServer("serve", [], { data: server.data })).rejects.toThrow(/in use by another Tartan process/);

    for (const { pid } of first) process.kill(pid, "SIGKILL");
    await eventually(() => expect(server.processes().filter(isRunning)).toHaveLength(first.length));
    await eventually(() => server.client.update(`${PREFIX} INSERT DATA { :Mimas :orbits :Saturn }`));
    await eventually(async () => expect(await moons(server)).toBe(11));

    await server.client.admin.scale(1, 2);
    await eventually(async () => {
      const { columns } = await server.client.admin.status();
      expect(columns[1].rows.map(({ state }) => state)).toEqual(["serving", "serving"]);
    });
    expect(rowsOf(server)).toEqual(["0.0", "1.0", "1.1"]);
    await server.client.admin.scale(1, 1);
    await eventually(() => expect(rowsOf(server)).toEqual(["0.0", "1.0"]));

    const last = server.processes();
    expect(await server.stop()).toMatchObject({ status: 0 });
    expect(last.filter(isRunning)).toEqual([]);
    expect(server.processes()).toEqual([]);
  });

  test("opens a folder of `serve`, leaves no orphan when it is killed, and gives the folder back", async () => {
    const data = temporaryFolder();
    await tartan(["load", "--data", data, EXAMPLE]);
    const server = await start("cluster", [], { data });
    await server.client.update(`${PREFIX} INSERT DATA { :Mimas :orbits :Saturn }`);
    const processes = server.processes();
    process.kill(processes.at(-1).pid, "SIGSTOP");
    await server.stop("SIGKILL");
    await eventually(() => expect(processes.filter(isRunning)).toEqual([]));
    expect(await tartan(["query", "--data", data, MOONS_OF_GIANTS])).toMatchObject({ status: 0, stdout: "?n\n11\n" });
  });

  test("says how to install etcd", async () => {
    await expect(startServer("cluster", [], { env: { PATH: temporaryFolder() } })).rejects.toThrow(
      /apt install etcd-server/,
    );
  });

  test("refuses a --min-in-sync that its rows cannot meet", async () => {
    await expect(startServer("cluster", ["--rows", "1", "--min-in-sync", "2"])).rejects.toThrow(
      /--min-in-sync 2 needs/,
    );
  });
});

describe("tartan service", () => {
  test("is alive without etcd, ready once it has joined, and not ready while it drains", async () => {
    const etcd = await LocalEtcd.start(temporaryFolder());
    onTestFinished(() => etcd.kill());
    await etcd.kill();
    const env = { TARTAN_ETCD: `http://127.0.0.1:${etcd.port}`, TARTAN_CLUSTER_SECRET: "not-for-the-log" };
    const flags = ["--internal-port", "0", "--admin-port", "0", "--shutdown-delay", "1h"];
    const service = startTartan(["service", "planner", ...flags], { env });
    onTestFinished(() => service.process.kill("SIGKILL"));
    const adminUrl = await eventually(() => /"adminUrl":"(.*?)"/.exec(service.output.stderr)[1]);
    const probes = () =>
      Promise.all(["healthz", "readyz"].map(async (path) => (await fetch(`${adminUrl}/${path}`)).status));
    expect(await probes()).toEqual([200, 503]);
    await etcd.restart();
    await eventually(async () => expect(await probes()).toEqual([200, 200]));
    service.process.kill("SIGTERM");
    await eventually(async () => expect(await probes()).toEqual([200, 503]));

    // A later signal cuts the wait short.
    await eventually(() => expect(service.process.kill("SIGTERM")).toBe(false));
    const { status, stderr } = await service.outcome;
    expect(status).toBe(143);
    expect(stderr).not.toContain("not-for-the-log");
    for (const line of stderr.trim().split("\n")) expect(JSON.parse(line)).toMatchObject({ component: "planner" });
  });

  test.each([
    [["librarian"], /choose one of gateway/],
    [["planner"], /give --etcd/],
    [["planner", "--internal-host", "0.0.0.0"], /TARTAN_CLUSTER_SECRET/],
    [["planner", "--internal-host", "0.0.0.0", "--insecure-cluster"], /give --advertise/],
    [["planner", "--cluster-tls-ca", "ca.pem"], /go together/],
  ])("%j is refused", async (operands, message) => {
    expect(await tartan(["service", ...operands])).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  });
});
