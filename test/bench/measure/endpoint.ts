import { once } from "node:events";
import { Agent, createServer, request } from "node:http";
import type { AddressInfo } from "node:net";

/** A request that takes longer has failed. */
const PATIENCE = 300_000;
const WARM_UP_REQUESTS = 3000;

/** A SPARQL endpoint over connections that stay open. Both engines are asked through this, in the same way. */
export class Endpoint {
  private readonly agent = new Agent({ keepAlive: true });
  private readonly url: URL;
  private readonly parameters: string;

  constructor(url: string, parameters: Readonly<Record<string, string>> = {}) {
    this.url = new URL(url);
    this.parameters = Object.entries(parameters)
      .map(([name, value]) => `&${name}=${encodeURIComponent(value)}`)
      .join("");
  }

  /** The TSV, as it arrived. */
  query(text: string, session?: string): Promise<Buffer[]> {
    return this.post(`query=${encodeURIComponent(text)}${this.parameters}`, session);
  }

  queryOnNewConnection(text: string): Promise<Buffer[]> {
    return this.post(`query=${encodeURIComponent(text)}${this.parameters}`, undefined, new Agent());
  }

  async update(text: string): Promise<void> {
    await this.post(`update=${encodeURIComponent(text)}`);
  }

  close(): void {
    this.agent.destroy();
  }

  private post(body: string, session?: string, agent = this.agent): Promise<Buffer[]> {
    const headers = {
      accept: "text/tab-separated-values",
      "content-type": "application/x-www-form-urlencoded",
      "content-length": body.length,
      ...(session !== undefined && { "tartan-session": session }),
    };
    return new Promise((resolve, reject) => {
      const call = request(this.url, { method: "POST", agent, headers, timeout: PATIENCE }, (response) => {
        const chunks: Buffer[] = [];
        response.on("data", (chunk: Buffer) => chunks.push(chunk)).on("error", reject);
        response.on("end", () => {
          const { statusCode = 0 } = response;
          if (statusCode === 200 || statusCode === 204) resolve(chunks);
          else
            reject(new Error(`${statusCode} ${Buffer.concat(chunks).toString().trim().split("\n")[0].slice(0, 200)}`));
        });
      });
      call.on("timeout", () => call.destroy(new Error(`no answer within ${PATIENCE / 1000} s`)));
      call.on("error", reject).end(body);
    });
  }
}

/** Has V8 compile the client against a server that does nothing, so that the engine measured first does not pay for that. */
export async function warmUpClient(): Promise<void> {
  const server = createServer((call, response) => call.resume().on("end", () => response.end("\n")));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const endpoint = new Endpoint(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  for (let left = WARM_UP_REQUESTS; left > 0; left--) await endpoint.query("ASK {}");
  endpoint.close();
  server.close();
}
