import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { LoadMeter } from "./load-meter.ts";

const vector = (...values: string[]) =>
  JSON.stringify({ data: { result: values.map((each) => ({ value: [0, each] })) } });

async function readFrom(status: number, body: string, requests: unknown[] = []) {
  const server = createServer(({ url, headers }, response) => {
    requests.push([url.split("?")[0], headers.authorization]);
    response.writeHead(status).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const meter = new LoadMeter(`http://ada:p%40ss@127.0.0.1:${server.address().port}/metrics/`, { loadWindow: 60_000 });
  return meter.read(0, new AbortController().signal);
}

test("the path and the credentials of the address are kept", async () => {
  const requests = [];
  expect(await readFrom(200, vector("2"), requests)).toEqual({ load: 2, rows: 2 });
  expect(requests[0]).toEqual(["/metrics/api/v1/query", `Basic ${btoa("ada:p@ss")}`]);
});

test.each([
  [200, vector(), /no data for/],
  [200, vector("NaN"), /no data for/],
  [400, '{"error":"parse error"}', /answered 400 parse error/],
  [502, "<html>", /answered 502/],
])("%i %s is no reading", async (status, body, message) => {
  await expect(readFrom(status, body)).rejects.toThrow(message);
});
