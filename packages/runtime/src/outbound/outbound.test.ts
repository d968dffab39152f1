import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished } from "vitest";
import { TartanError } from "../errors.ts";
import { AllowedHosts } from "./allowed-hosts.ts";
import { Outbound } from "./outbound.ts";

async function listen(handler: RequestListener) {
  const seen: string[] = [];
  const server = createServer((request, response) => {
    seen.push(`${request.method} ${request.url}`);
    handler(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { host, url: `http://${host}/`, seen };
}

async function download(outbound: Outbound, url: string, signal = new AbortController().signal) {
  return text((await outbound.fetch({ url, accept: "*/*" }, signal)).body);
}

describe("the list of allowed hosts", () => {
  it.each([
    ["data.test", "https://DATA.test:8443/x", true],
    ["data.test", "http://sub.data.test/", false],
    ["data.test", "http://data.test.other.test/", false],
    ["data.test:443", "https://data.test/", true],
    ["data.test:443", "http://data.test/", false],
    ["*.data.test", "http://a.b.data.test/", true],
    ["*.data.test", "http://otherdata.test/", false],
    ["bücher.test", "http://xn--bcher-kva.test/", true],
    ["[::1]:81", "http://[0:0:0:0:0:0:0:1]:81/", true],
    ["*", "http://data.test/", true],
    ["*", "file:///data.ttl", false],
  ])("with %s, %s is allowed: %s", (rule, url, allowed) => {
    const check = () => new AllowedHosts([rule]).check(new URL(url));
    if (allowed) expect(check).not.toThrow();
    else expect(check).toThrow(expect.objectContaining({ code: "permission-denied" }));
  });

  it.each(["", "http://data.test", "data.test/sparql", "data.test:99999", "a*.test", "*.*"])("refuses %j", (rule) => {
    expect(() => new AllowedHosts([rule])).toThrow(/--allow-host takes/);
  });
});

describe("an outbound fetch", () => {
  it("contacts nobody by default, and names the flag", async () => {
    const server = await listen((_, response) => response.end("data"));
    await expect(download(new Outbound(), server.url)).rejects.toThrow(`--allow-host ${server.host}`);
    expect(server.seen).toEqual([]);
  });

  it("follows a redirect only to an allowed host", async () => {
    const target = await listen((_, response) => response.end("data"));
    const front = await listen((_, response) => response.writeHead(302, { location: target.url }).end());
    await expect(download(new Outbound({ allowedHosts: [front.host] }), front.url)).rejects.toThrow(target.host);
    expect(target.seen).toEqual([]);
    expect(await download(new Outbound({ allowedHosts: [front.host, target.host] }), front.url)).toBe("data");
  });

  it("carries a form through a redirect, and reports where it ended", async () => {
    const server = await listen((request, response) => {
      if (request.url === "/") response.writeHead(301, { location: "moved" }).end();
      else request.pipe(response.writeHead(200, { "content-type": "text/plain" }));
    });
    const request = { url: server.url, accept: "*/*", form: new URLSearchParams({ query: "ASK{}" }) };
    const response = await new Outbound({ allowedHosts: [server.host] }).fetch(request, new AbortController().signal);
    expect(response).toMatchObject({ url: `${server.url}moved`, contentType: "text/plain" });
    expect(await text(response.body)).toBe("query=ASK%7B%7D");
  });

  it("gives up on a circle of redirects", async () => {
    const server = await listen((_, response) => response.writeHead(307, { location: "/" }).end());
    await expect(download(new Outbound({ allowedHosts: [server.host] }), server.url)).rejects.toThrow(/redirects/);
  });

  it("bounds the size after decompression", async () => {
    const body = gzipSync(Buffer.alloc(100_000));
    const server = await listen((_, response) => response.writeHead(200, { "content-encoding": "gzip" }).end(body));
    const bounded = (maxFetchSize: number) => new Outbound({ allowedHosts: [server.host], maxFetchSize });
    await expect(download(bounded(99_999), server.url)).rejects.toThrow(/--max-fetch-size/);
    expect(await download(bounded(100_000), server.url)).toHaveLength(100_000);
  });

  it("fails on an error status and on a body cut short, without repeating the address's secrets", async () => {
    const server = await listen((request, response) => {
      if (request.url === "/cut") response.write("half", () => response.destroy());
      else response.writeHead(404).end();
    });
    const outbound = new Outbound({ allowedHosts: [server.host] });
    await expect(download(outbound, `${server.url}?key=secret`)).rejects.toThrow(
      `cannot fetch <${server.url}>: it answered 404`,
    );
    await expect(download(outbound, `http://ann:secret@${server.host}/`)).rejects.toThrow(`<${server.url}>`);
    await expect(download(outbound, `${server.url}cut`)).rejects.toMatchObject({ code: "failed-precondition" });
  });

  it("reads a JSON-LD context of bounded size, in UTF-8 alone", async () => {
    const bodies: Record<string, string | Buffer> = {
      "/good": '\ufeff{"é":1}',
      "/latin": Buffer.from('{"é":1}', "latin1"),
      "/long": Buffer.alloc(2 ** 24 + 1),
    };
    const server = await listen((request, response) => response.end(bodies[request.url ?? ""]));
    const outbound = new Outbound({ allowedHosts: [server.host] });
    const context = (path: string) => outbound.fetchContext(server.url + path, new AbortController().signal);
    expect(await context("good")).toBe('{"é":1}');
    await expect(context("latin")).rejects.toThrow(/UTF-8/);
    await expect(context("long")).rejects.toThrow(/16 MiB/);
  });

  it("follows a web page's link to its JSON-LD context, on allowed hosts only", async () => {
    const other = await listen((_, response) => response.end("{}"));
    const server = await listen((request, response) => {
      const target = request.url === "/away" ? other.url : "/context";
      const link = `</feed>; rel="alternate"; type="text/xml", <${target}>; rel="alternate"; type="application/ld+json"`;
      const isContext = request.url === "/context";
      response.writeHead(200, { link, "content-type": isContext ? "application/ld+json" : "text/html" });
      response.end(isContext ? '{"@context":{}}' : "<html>");
    });
    const outbound = new Outbound({ allowedHosts: [server.host] });
    const context = (path: string) => outbound.fetchContext(server.url + path, new AbortController().signal);
    expect(await context("")).toBe('{"@context":{}}');
    await expect(context("away")).rejects.toThrow(/--allow-host/);
  });

  it("hangs up when it is cancelled", async () => {
    const controller = new AbortController();
    let closed = false;
    const server = await listen((_, response) => {
      response.on("close", () => {
        closed = true;
      });
      response.write("start", () => controller.abort(new TartanError("deadline-exceeded", "too slow")));
    });
    const pending = download(new Outbound({ allowedHosts: [server.host] }), server.url, controller.signal);
    await expect(pending).rejects.toMatchObject({ code: "deadline-exceeded" });
    await expect.poll(() => closed, { timeout: 30_000 }).toBe(true);
  });
});
