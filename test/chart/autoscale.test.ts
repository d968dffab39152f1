import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { eventually } from "../support/eventually.ts";
import { CHECKOUT, startServer, type TestServer, tartan, temporaryFolder } from "../support/index.ts";
import { GRAPH_COLUMNS, ReadLoad, rowStates, sampleQuads } from "./read-load.ts";

let server: TestServer;
let load: ReadLoad;

beforeAll(async () => {
  const layout = ["--columns", "2", "--placement", "graph", ...GRAPH_COLUMNS.flatMap((pin) => ["--graph-column", pin])];
  const scaling = "--autoscale --max-rows 2 --load-window 3s --scale-down-window 2s --scale-interval 500ms";
  server = await startServer("cluster", [...layout, ...scaling.split(" ")]);
  await tartan(["load", "-", "--format", "nquads", "--endpoint", server.grpcEndpoint], { input: sampleQuads() });
});

afterAll(async () => {
  await load?.stop();
  await server?.stop();
});

test("`cluster --autoscale` starts a process for a busy column, and stops it when the column is idle", async () => {
  load = new ReadLoad(server.url);
  await eventually(async () => expect(await rowStates(server.client)).toEqual([["serving", "serving"], ["serving"]]));
  await load.stop();
  expect(load.failures).toEqual([]);
  await eventually(() => expect(server.processes().filter(({ service }) => service === "data-node")).toHaveLength(2));
});

test("the manual lists exactly the metrics that the services export, with their types", async () => {
  const pages = server
    .processes()
    .flatMap(({ adminUrl }) => (adminUrl ? fetch(`${adminUrl}/metrics`).then((response) => response.text()) : []));
  const pairs = (text: string, pattern: RegExp) =>
    [...new Set([...text.matchAll(pattern)].map(([, name, type]) => `${name} ${type}`))].sort();
  const exported = pairs((await Promise.all(pages)).join("\n"), /^# TYPE (tartan_\w+) (\w+)$/gm);
  expect(pairs(readFileSync(join(CHECKOUT, "docs/metrics.md"), "utf8"), /^\| `(tartan_\w+)` \| (\w+) \|/gm)).toEqual(
    exported,
  );
});

test("bounds that contradict each other are refused before anything starts", async () => {
  const outcome = await tartan(["cluster", "--data", temporaryFolder(), "--autoscale", "--min-rows", "5"]);
  expect(outcome).toMatchObject({ status: 1, stderr: expect.stringContaining("--min-rows and --max-rows") });
});
