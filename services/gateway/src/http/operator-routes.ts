import { METRICS_CONTENT_TYPE } from "@tartan/runtime";
import { readStatus } from "../status.ts";
import type { Exchange } from "./exchange.ts";
import { ResponseBody } from "./response-body.ts";

export async function getMetrics({ gateway, response }: Exchange): Promise<void> {
  const text = await gateway.runtime.metrics.render();
  response.writeHead(200, { "content-type": METRICS_CONTENT_TYPE }).end(text);
}

export async function getStatus(exchange: Exchange): Promise<void> {
  const { gateway, caller, session, parameters } = exchange;
  const question = {
    caller,
    session,
    distribution: parameters.flag("distribution"),
    digests: parameters.flag("digests"),
  };
  await sendJson(exchange, await readStatus(gateway, question));
}

export async function getQueries(exchange: Exchange): Promise<void> {
  await sendJson(exchange, { queries: await exchange.gateway.allGateways.list() });
}

export async function deleteQuery({ gateway, path, response }: Exchange): Promise<void> {
  await gateway.allGateways.cancel(path.split("/")[2]);
  response.writeHead(204).end();
}

function sendJson({ response }: Exchange, message: object): Promise<void> {
  const json = JSON.stringify(message, (key, value) => (key.startsWith("$") ? undefined : value));
  const body = new ResponseBody(response);
  body.mediaType = "application/json";
  response.setHeader("cache-control", "no-store");
  return body.send([Buffer.from(`${json}\n`)]);
}
