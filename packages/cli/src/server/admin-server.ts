import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { METRICS_CONTENT_TYPE, TartanError } from "@tartan/runtime";
import { joinHostPort } from "@tartan/runtime/grpc";

export interface Probes {
  ready(): boolean | Promise<boolean>;
  metrics(): Promise<string>;
}

export interface AdminServer {
  readonly url: string;
  close(): void;
}

type Reply = readonly [status: number, body: string, contentType?: string];

/** Serves the kubelet and Prometheus, which bring no token and no client certificate. */
export async function startAdminServer(host: string, port: number, probes: Probes): Promise<AdminServer> {
  const server = createServer(async (request, response) => {
    const failed = (caught: unknown): Reply => [500, `${TartanError.from(caught).message}\n`];
    const [status, body, contentType = "text/plain"] = await reply(request.url?.split("?")[0], probes).catch(failed);
    response.writeHead(status, { "content-type": contentType }).end(body);
  });
  await once(server.listen(port, host), "listening").catch((caught: Error) => {
    throw new TartanError("failed-precondition", `cannot use --admin-port ${port}: ${caught.message}`);
  });
  return {
    url: `http://${joinHostPort(host, (server.address() as AddressInfo).port)}`,
    close: () => server.close().closeAllConnections(),
  };
}

async function reply(path: string | undefined, probes: Probes): Promise<Reply> {
  if (path === "/healthz") return [200, "ok\n"];
  if (path === "/readyz") return (await probes.ready()) ? [200, "ready\n"] : [503, "not ready\n"];
  if (path === "/metrics") return [200, await probes.metrics(), METRICS_CONTENT_TYPE];
  return [404, "this port serves /healthz, /readyz and /metrics\n"];
}
