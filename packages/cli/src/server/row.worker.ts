import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { connectCatalog } from "@tartan/catalog";
import { createLogger, LocalNetwork, MetricsRegistry, TartanError } from "@tartan/runtime";
import type { FromRowThread, RowThreadData, ToRowThread } from "./row-threads.ts";
import { observersOf, serviceOptions } from "./service-options.ts";
import { startRow, stopRow } from "./start-service.ts";

const { thread, place, setup, catalogAddress, links } = workerData as RowThreadData;
const main = parentPort as MessagePort;
const send = (message: FromRowThread): void => main.postMessage(message);

const network = new LocalNetwork(thread);
for (const [peer, port] of links) network.link(peer, port);
const registry = new MetricsRegistry();
const observers = observersOf({ logger: createLogger(setup.logLevel ?? "warn"), registry }, "data-node", place);
const endpoint = network.endpoint("data-node", observers);
const catalog = connectCatalog(endpoint, catalogAddress);

const started = startRow(place, serviceOptions(setup, { endpoint, ...observers }, catalog));
started.catch((caught: unknown) => {
  const { code, message } = TartanError.from(caught);
  send({ kind: "failed", code, message });
});

main.on("message", async (message: ToRowThread) => {
  if (message.kind === "link") network.link(message.thread, message.port);
  else if (message.kind === "metrics") send({ kind: "metrics", snapshot: await registry.snapshot() });
  else {
    await stopRow(started, catalog);
    await catalog.close();
    send({ kind: "stopped" });
  }
});
