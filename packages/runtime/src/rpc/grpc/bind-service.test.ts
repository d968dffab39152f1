import { promisify } from "node:util";
import { Client, credentials, Server, ServerCredentials } from "@grpc/grpc-js";
import { expect, onTestFinished, test } from "vitest";
import { EARLY_REFUSALS, Echo, refusing } from "../echo.fixture.ts";
import { methodPath } from "../router.ts";
import { bindService } from "./bind-service.ts";

const asIs = (bytes) => bytes;

/** Opens a call of `method` as any gRPC client would. */
async function open(method, handler) {
  const server = new Server();
  server.addService(...bindService(Echo, { unary: asIs, download: asIs, upload: asIs, chat: asIs, [method]: handler }));
  const port = await promisify(server.bindAsync).call(server, "127.0.0.1:0", ServerCredentials.createInsecure());
  const client = new Client(`127.0.0.1:${port}`, credentials.createInsecure());
  onTestFinished(() => {
    client.close();
    server.forceShutdown();
  });
  return client.makeBidiStreamRequest(`/${methodPath(Echo.method[method])}`, asIs, asIs);
}

test.each(EARLY_REFUSALS)("a refusal of %s that comes %s reaches a client that is not done", async (method, moment) => {
  for (const requests of [1, 2000]) {
    const call = await open(method, refusing(method, moment));
    for (let sent = 0; sent < requests; sent++) call.write(Buffer.alloc(0));
    await expect(call.toArray()).rejects.toMatchObject({ details: "refused early" });
  }
});

test("the handler gets every request in order, and then the end", async () => {
  const call = await open("chat", asIs);
  const requests = Array.from({ length: 200 }, (_, byte) => Buffer.of(0x0a, 1, byte));
  for (const request of requests) call.write(request);
  expect(await call.end().toArray()).toEqual(requests);
});
