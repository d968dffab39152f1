import { once } from "node:events";
import { createServer } from "node:http";
import { openEmbeddedCatalog } from "@tartan/catalog";
import { LocalNetwork, quietRuntime } from "@tartan/runtime";
import { expect, onTestFinished, test } from "vitest";
import { eventually } from "../../../../test/support/eventually.ts";
import { temporaryFolder } from "../../../../test/support/paths.ts";
import { Ledger } from "../commit/ledger.ts";
import { Autoscaler } from "./autoscaler.ts";
import { SCALING_DEFAULTS } from "./settings.ts";

const member = (row: number, state: string) => ({
  service: "data-node",
  column: 0,
  row,
  address: `row-${row}`,
  disk: `disk-${row}`,
  state,
});

test("an idle column keeps its highest row while the catalog or Prometheus gives a reason to", async () => {
  const catalog = await openEmbeddedCatalog(temporaryFolder());
  const resign = new AbortController();
  await catalog.campaign("leader", resign.signal, async (leadership) => {
    const ledger = await Ledger.open(leadership, { columns: 1, placement: "hash", scheme: "" });
    const inSync = [0, 1].map((row) => ({ row, disk: `disk-${row}` }));
    await ledger.record((state) => ({ ...state, columns: [{ version: 1, inSync }] }));
    resign.abort();
  });
  const members = [catalog.join(member(0, "damaged")), catalog.join(member(1, "serving"))];
  await eventually(() => expect(catalog.rows(0)).toHaveLength(2));

  const scrapedRows = { count: 1 };
  const prometheus = createServer(({ url }, response) => {
    const value = url.includes("query=count") ? scrapedRows.count : 0;
    response.end(JSON.stringify({ data: { result: [{ value: [0, String(value)] }] } }));
  });
  await once(prometheus.listen(0, "127.0.0.1"), "listening");

  const runtime = quietRuntime(new LocalNetwork(), "coordinator");
  const settings = {
    ...SCALING_DEFAULTS,
    minInSync: 1,
    columns: 1,
    loadWindow: 1000,
    scaleDownWindow: 0,
    scaleInterval: 100,
  };
  const autoscaler = await Autoscaler.create({
    ...settings,
    runtime,
    catalog,
    prometheus: `http://127.0.0.1:${prometheus.address().port}`,
  });
  const term = new AbortController();
  const running = autoscaler.run(term.signal);
  onTestFinished(async () => {
    term.abort();
    await running;
    prometheus.close().closeAllConnections();
    await Promise.all(members.map((membership) => membership.leave()));
    await catalog.close();
  });
  const holdsFor = async (decision: string) => {
    await eventually(async () =>
      expect(await runtime.metrics.render()).toMatch(new RegExp(`decision="${decision}".*} [1-9]`)),
    );
    expect(catalog.wantedRows(0)).toBeUndefined();
  };

  await holdsFor("row-needed");
  members[0].update(member(0, "joining"));
  await holdsFor("row-joining");
  members[0].update(member(0, "serving"));
  await holdsFor("no-metrics");
  scrapedRows.count = 2;
  await eventually(() => expect(catalog.wantedRows(0)).toBe(1));

  await eventually(async () => expect(await runtime.metrics.render()).toMatch(/^tartan_scaling_wanted_rows.* 1$/m));
  term.abort();
  await running;
  expect(await runtime.metrics.render()).not.toMatch(/^tartan_scaling_wanted_rows/m);
});
