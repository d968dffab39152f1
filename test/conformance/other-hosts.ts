import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { type Document, MEDIA_TYPES } from "./documents.ts";
import type { Gateway } from "./gateway.ts";

/** The addresses that the suites' SERVICE and LOAD clauses name. */
const FOREIGN = /http:\/\/([\w.]+\/(?:sparql|faraway))(?=[<>]|$)/g;

/**
 * One server on loopback in place of every host that the suites name. An endpoint's data is a named
 * graph of the store under test, to which the server relays the query, so endpoints can federate too.
 */
export class OtherHosts {
  readonly #server: Server;
  #gateway: Gateway | undefined;
  #endpoints: readonly string[] = [];

  private constructor() {
    this.#server = createServer(async (request, response) => {
      const [status, mediaType, body] = await this.#answer(request);
      response.writeHead(status, { "content-type": mediaType }).end(body);
    });
  }

  static async start(): Promise<OtherHosts> {
    const hosts = new OtherHosts();
    await once(hosts.#server.listen(0, "127.0.0.1"), "listening");
    return hosts;
  }

  get host(): string {
    return `127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
  }

  /** Moves the foreign addresses in a text to this server. */
  moved(source: string): string {
    return source.replace(FOREIGN, `http://${this.host}/$1`);
  }

  movedDocument(document: Document): Document {
    return { ...document, bytes: Buffer.from(this.moved(document.bytes.toString())) };
  }

  /** Serves these endpoints, each from the graph of its name. Every other endpoint is down. */
  serve(gateway: Gateway, endpoints: readonly string[]): void {
    this.#gateway = gateway;
    this.#endpoints = endpoints;
  }

  stop(): void {
    this.#server.close().closeAllConnections();
  }

  async #answer(request: IncomingMessage): Promise<[status: number, mediaType: string, body: string | Buffer]> {
    const url = `http://${this.host}${request.url}`;
    const query = new URLSearchParams(await text(request)).get("query");
    // The syntax tests are run, not only parsed, and find an empty document or endpoint wherever they point.
    if (query === null) return [200, MEDIA_TYPES.ttl, ""];
    if (!url.endsWith("/sparql")) return [200, MEDIA_TYPES.srj, '{"head":{"vars":[]},"results":{"bindings":[]}}'];
    if (!this.#gateway || !this.#endpoints.includes(url)) return [503, "text/plain", "down"];
    const reply = await this.#gateway.query(query, request.headers.accept ?? "*/*", { "default-graph-uri": url });
    return [reply.status, reply.mediaType, reply.bytes];
  }
}
