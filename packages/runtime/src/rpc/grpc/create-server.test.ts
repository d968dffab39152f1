import { once } from "node:events";
import { connect } from "node:http2";
import { expect, test, vi } from "vitest";
import { createServer, listen } from "./create-server.ts";

test("a sender gets megabytes of window, for a stream and for the connection", async () => {
  const server = createServer({});
  const port = await listen(server, "127.0.0.1:0");
  const session = connect(`http://127.0.0.1:${port}`);
  try {
    const [settings] = await once(session, "remoteSettings");
    expect(settings.initialWindowSize).toBeGreaterThan(2 ** 20);
    await vi.waitUntil(() => session.state.remoteWindowSize > 2 ** 20, { timeout: 30_000 });
  } finally {
    session.destroy();
    server.forceShutdown();
  }
});
