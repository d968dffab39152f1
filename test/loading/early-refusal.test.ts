import { request } from "node:http";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startServer, tartan } from "../support/index.ts";

const PADDING = `# ${"padding ".repeat(100)}\n`.repeat(1500);
const REFUSED = [
  ["a.ttl", "<e:s> <e:p> .\n", "a.ttl, line 1"],
  ["a.nt", "<e:s> <e:p> .\n", "a.nt, line 1"],
  ["a.rdf", "<?xml version='1.0'?><unbound:RDF>\n", "a.rdf, line 1"],
  ["a.7z", Buffer.from("377abcaf271c0004", "hex"), "7z"],
];

/** Input that never ends, so that only a refusal can end its call. */
async function* unfinished(start) {
  yield* [start, PADDING, PADDING, PADDING].map((part) => Buffer.from(part));
  await new Promise(() => {});
}

describe.each(["serve", "cluster"])("on %s, an upload that is still under way hears of its refusal", (mode) => {
  let server;
  beforeAll(async () => {
    server = await startServer(mode);
    // A parser that is loaded already refuses before the first report of progress has left.
    await server.client.load({ name: "a.ttl", data: "<e:s> <e:p> 1 ." });
  });
  afterAll(() => server.stop());

  test.each(REFUSED)("%s, through the SDK", async (name, start, message) => {
    await expect(server.client.load({ name, data: unfinished(start) })).rejects.toThrow(message);
    await expect(server.client.load({ name, data: Readable.from([start, PADDING]) })).rejects.toThrow(message);
  });

  test.each(REFUSED)("%s, as a part over HTTP", async (name, start, message) => {
    const head = `--b\r\nContent-Disposition: form-data; name="file"; filename="${name}"\r\n\r\n`;
    const body = unfinished(Buffer.concat([Buffer.from(head), Buffer.from(start)]));
    expect(await post(server.url, "multipart/form-data; boundary=b", body)).toContain(message);
  });

  test("a body over HTTP", async () => {
    expect(await post(server.url, "text/turtle", unfinished("<e:s> <e:p> .\n"))).toContain("line 1");
  });

  test("through the command", async () => {
    const input = `<e:s> <e:p> .\n${PADDING.slice(0, 80_000)}`;
    const outcome = await tartan(["load", "-", "--format", "turtle", "--endpoint", server.grpcEndpoint], { input });
    expect(outcome).toMatchObject({ status: 1, stderr: expect.stringContaining("line 1") });
  });

  test("a restore", async () => {
    await expect(server.client.admin.restore(unfinished("junk"))).rejects.toThrow("not empty");
    await server.client.update("DROP ALL");
    await expect(server.client.admin.restore(unfinished("junk"))).rejects.toThrow("backup");
  });
});

async function post(url, type, body) {
  const sent = request(`${url}/store?default`, { method: "POST", headers: { "content-type": type } });
  Readable.from(body).pipe(sent);
  const response = await new Promise((resolve, reject) => sent.on("response", resolve).on("error", reject));
  return text(response).finally(() => sent.destroy());
}
