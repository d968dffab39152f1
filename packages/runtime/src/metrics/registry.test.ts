import { expect, test } from "vitest";
import { MetricsRegistry } from "./registry.ts";

const lookups = (result) => ({ name: "tartan_lookups_total", help: "Lookups.", labels: { result } });

test("services and threads that share a metric render as one family", async () => {
  const [main, thread] = [new MetricsRegistry(), new MetricsRegistry()];
  main.include(async () => structuredClone(await thread.snapshot()));
  const first = main.scope({ column: 0 });
  first.counter(lookups("hit")).inc();
  first.counter(lookups("hit")).inc(2);
  first.counter(lookups("miss"));
  thread.scope({ column: 1 }).counter(lookups("hit")).inc(5);
  await first.render();
  expect((await first.render()).trim().split("\n")).toEqual([
    "# HELP tartan_lookups_total Lookups.",
    "# TYPE tartan_lookups_total counter",
    'tartan_lookups_total{result="hit",column="0"} 3',
    'tartan_lookups_total{result="miss",column="0"} 0',
    'tartan_lookups_total{result="hit",column="1"} 5',
  ]);
});

test("an observed series is read at each scrape, and is absent while it has no value", async () => {
  const metrics = new MetricsRegistry().scope({});
  let lag = -2;
  metrics.observe("gauge", { name: "tartan_lag", help: "Lag." }, () => lag);
  expect(await metrics.render()).toMatch(/^tartan_lag -2$/m);
  lag = Number.NaN;
  expect(await metrics.render()).not.toMatch(/^tartan_lag /m);
});
