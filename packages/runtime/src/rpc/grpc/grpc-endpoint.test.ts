import { once } from "node:events";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Metadata } from "@grpc/grpc-js";
import { expect, onTestFinished, test, vi } from "vitest";
import { issue } from "../../../../../test/support/certificate.ts";
import { eventually } from "../../../../../test/support/eventually.ts";
import { temporaryFolder } from "../../../../../test/support/paths.ts";
import { createContext } from "../../context.ts";
import { ConnectionLost } from "../connection-lost.ts";
import { Echo } from "../echo.fixture.ts";
import { listenGrpc } from "./grpc-endpoint.ts";
import { PeerTrust } from "./peer-trust.ts";

async function listen(options = {}, unary = async (request) => request) {
  const endpoint = await listenGrpc({ host: "127.0.0.1", port: 0, ...options });
  endpoint.serve(Echo, { unary, download: unary, upload: unary, chat: unary });
  onTestFinished(() => endpoint.close());
  return endpoint;
}

const portOf = ({ address }) => Number(address.split(":")[1]);

/** Resolves to "ok", or to the error. */
const call = (caller, { address }) =>
  caller
    .connect(Echo, address)
    .unary({}, createContext())
    .then(
      () => "ok",
      (caught) => caught,
    );

/** A TCP relay that can hold all traffic while its connections stay open, as a stopped process does. */
async function relay(target) {
  const pipes = [];
  let frozen = false;
  const server = createServer((near) => {
    const far = connect(portOf(target), "127.0.0.1");
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      from.on("error", () => {}).on("close", () => frozen || to.destroy());
      pipes.push([from, to]);
      if (!frozen) from.pipe(to);
    }
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => {
    for (const [from] of pipes) from.destroy();
    server.close();
  });
  return {
    address: `127.0.0.1:${server.address().port}`,
    freeze(on) {
      frozen = on;
      for (const [from, to] of pipes) on ? from.unpipe(to) : from.pipe(to);
    },
  };
}

function certificates() {
  const authority = issue({ subject: "/CN=authority" });
  return { ca: authority.cert, ...issue({ authority }) };
}

function fileOf(text) {
  const path = join(temporaryFolder(), "file");
  writeFileSync(path, text);
  return path;
}

test("a dead peer fails calls in flight as lost, later ones as unsent, and is reached as soon as it is back", async () => {
  const handler = vi.fn(() => new Promise(() => {}));
  const [caller, first] = [await listen(), await listen({}, handler)];
  const inFlight = call(caller, first);
  await vi.waitFor(() => expect(handler).toHaveBeenCalled(), { timeout: 30_000 });
  await first.close();
  expect(await inFlight).toBeInstanceOf(ConnectionLost);
  for (let attempt = 0; attempt < 5; attempt++) {
    const refused = await call(caller, first);
    expect(refused).toMatchObject({ code: "unavailable", message: expect.stringContaining("ECONNREFUSED") });
    expect(refused).not.toBeInstanceOf(ConnectionLost);
  }
  await listen({ port: portOf(first) });
  expect(await call(caller, first)).toBe("ok");
});

test("both ends give up a silent link, and the peer is reached again once it wakes", async () => {
  let signal;
  const server = await listen({ peerTimeout: 1000 }, async (request, context) => {
    if (signal) return request;
    signal = context.signal;
    link.freeze(true);
    return once(signal, "abort");
  });
  const [caller, link] = [await listen({ peerTimeout: 1000 }), await relay(server)];
  const lost = await call(caller, link);
  expect(lost).toBeInstanceOf(ConnectionLost);
  expect(lost.message).toContain("has not answered for 1 s");
  await vi.waitFor(() => expect(signal.reason?.code).toBe("unavailable"), { timeout: 30_000 });
  const unsent = await call(caller, link);
  expect(unsent.code).toBe("unavailable");
  expect(unsent).not.toBeInstanceOf(ConnectionLost);
  link.freeze(false);
  expect(await call(caller, link)).toBe("ok");
});

test("neither a slow handler nor a stall of the caller's own process is taken for a hung peer", async () => {
  const server = await listen({ peerTimeout: 1000 }, async (request) => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);
    return sleep(1500, request);
  });
  expect(await call(await listen({ peerTimeout: 1000 }), server)).toBe("ok");
});

test("only a caller with the secret reaches a handler", async () => {
  const handler = vi.fn(async (request) => request);
  const server = await listen({ secret: "right" }, handler);
  for (const secret of [undefined, "", "wrong"]) {
    const refused = await call(await listen({ secret }), server);
    expect(refused).toMatchObject({ code: "unavailable", message: expect.stringContaining("--cluster-secret") });
  }
  expect(handler).not.toHaveBeenCalled();
  expect(await call(await listen({ secret: "right" }), server)).toBe("ok");
});

test("under mutual TLS each end demands a certificate of the same authority", async () => {
  const [ours, theirs] = [certificates(), certificates()];
  const server = await listen({ tls: ours });
  expect(await call(await listen({ tls: ours }), server)).toBe("ok");
  for (const tls of [undefined, { ...theirs, ca: ours.ca }, { ...ours, ca: theirs.ca }]) {
    expect(await call(await listen({ tls }), server)).toMatchObject({ code: "unavailable" });
  }
});

test("while a secret is replaced, a service that has the new one talks with those that have either", async () => {
  const secretFile = fileOf("old");
  const [both, old, fresh] = [
    await listen({ secretFile }),
    await listen({ secret: "old" }),
    await listen({ secret: "new" }),
  ];
  expect(await fresh.greet(both.address)).toBe("distrusted");
  writeFileSync(secretFile, "new");
  await eventually(async () => expect(await fresh.greet(both.address)).toBe("welcome"));
  expect([await call(both, old), await call(old, both), await call(both, fresh)]).toEqual(["ok", "ok", "ok"]);
  await expect(listen({ secretFile: fileOf("\n") })).rejects.toThrow(/is empty/);
});

test("renewed certificates are taken up in both directions, and open links go on", async () => {
  const [tls, next] = [certificates(), certificates()];
  const copies = Object.fromEntries(Object.entries(tls).map(([name, path]) => [name, fileOf(readFileSync(path))]));
  const [renewing, old, fresh] = [await listen({ tls: copies }), await listen({ tls }), await listen({ tls: next })];
  expect([await call(old, renewing), await fresh.greet(renewing.address)]).toEqual(["ok", "distrusted"]);
  for (const name of Object.keys(next)) copyFileSync(next[name], copies[name]);
  await eventually(async () => expect(await call(fresh, renewing)).toBe("ok"));
  expect([await call(renewing, fresh), await call(old, renewing)]).toEqual(["ok", "ok"]);
});

test("a service whose TLS is optional talks with those that demand it and those that lack it", async () => {
  const [tls, secret] = [certificates(), "shared"];
  const [plain, strict] = [await listen({ secret }), await listen({ secret, tls })];
  const optional = await listen({ secret, tls, tlsOptional: true });
  for (const other of [plain, strict])
    expect([await call(optional, other), await call(other, optional)]).toEqual(["ok", "ok"]);
  expect([await plain.greet(strict.address), await strict.greet(plain.address)]).toEqual([
    "incompatible",
    "incompatible",
  ]);
  expect(await (await listen({ secret: "wrong" })).greet(optional.address)).toBe("distrusted");
});

test("a service with another link version is incompatible", async () => {
  const [caller, server] = [await listen(), await listen()];
  vi.spyOn(PeerTrust.prototype, "greeting").mockReturnValueOnce(
    Metadata.fromHttp2Headers({ "tartan-link-version": "1" }),
  );
  expect([await caller.greet(server.address), await caller.greet(server.address)]).toEqual(["incompatible", "welcome"]);
});

test("a greeting finds a peer absent once it hangs or stops, though its link was open", async () => {
  const [caller, server] = [await listen({ peerTimeout: 1000 }), await listen()];
  const link = await relay(server);
  expect(await caller.greet(link.address)).toBe("welcome");
  link.freeze(true);
  expect(await caller.greet(link.address)).toBe("absent");
  await server.close();
  expect(await caller.greet(server.address)).toBe("absent");
});

test("the address is the advertised one, with the bound port unless it names another", async () => {
  expect((await listen({ advertise: "localhost" })).address).toMatch(/^localhost:[1-9]\d+$/);
  expect((await listen({ advertise: "::1" })).address).toMatch(/^\[::1\]:[1-9]\d+$/);
  expect((await listen({ advertise: "localhost:9" })).address).toBe("localhost:9");
});
