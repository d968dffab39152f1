import http from "node:http";
import https from "node:https";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

const LOOPBACK_OF: Readonly<Record<string, string>> = { "0.0.0.0": "127.0.0.1", "::": "::1" };

/** Sends queries to this process's own HTTP port, as any client would. */
export class OwnClient {
  private readonly protocol: typeof http | typeof https;
  private readonly agent: http.Agent;
  private readonly options: https.RequestOptions;

  constructor({ address, port }: AddressInfo, isTls: boolean, authorization: string) {
    this.protocol = isTls ? https : http;
    this.agent = new this.protocol.Agent({ keepAlive: true });
    this.options = {
      host: LOOPBACK_OF[address] ?? address,
      port,
      method: "POST",
      path: "/sparql",
      agent: this.agent,
      // The certificate names the gateway as its users know it.
      rejectUnauthorized: false,
      headers: { authorization, "content-type": "application/x-www-form-urlencoded" },
    };
  }

  /** Undefined when the query fails. */
  ask(parameters: Readonly<Record<string, string>>, accept: string): Promise<string | undefined> {
    return new Promise<string | undefined>((resolve, reject) => {
      const request = this.protocol.request(this.options, (response) => {
        text(response).then((body) => resolve(response.statusCode === 200 ? body : undefined), reject);
      });
      request
        .setHeader("accept", accept)
        .on("error", reject)
        .end(String(new URLSearchParams(parameters)));
    }).catch(() => undefined);
  }

  close(): void {
    this.agent.destroy();
  }
}
