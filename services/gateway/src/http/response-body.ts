import { once } from "node:events";
import type { OutgoingHttpHeaders, ServerResponse } from "node:http";
import type { Writable } from "node:stream";
import { constants, createGzip, gzipSync } from "node:zlib";
import { asAbortSignal, type Signal } from "@tartan/runtime";
import Negotiator from "negotiator";

/** An answer that ends within both bounds goes out in one write, with its length. */
const HOLD_BYTES = 64 * 1024;
const HOLD_MS = 200;

const GZIP_FROM_BYTES = 1024;
const GZIP = { level: constants.Z_BEST_SPEED };

/** The body of a 200 response. Until its first bytes leave, an error can still take its place. */
export class ResponseBody {
  /** To be set before the first chunk. */
  mediaType = "";
  readonly #response: ServerResponse;
  #held: Uint8Array[] = [];
  #heldBytes = 0;
  #timer: NodeJS.Timeout | undefined;
  #sink: Writable | undefined;

  constructor(response: ServerResponse) {
    this.#response = response;
  }

  /** Reads `chunks` no faster than the client does. */
  async send(
    chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
    signal?: Signal,
    onProgress?: () => void,
  ): Promise<void> {
    try {
      for await (const chunk of chunks) {
        if (this.#sink) this.#sink.write(chunk);
        else this.#hold(chunk);
        if (this.#sink && this.#response.req.method === "HEAD") break;
        if (this.#sink?.writableNeedDrain) await once(this.#sink, "drain", { signal: signal && asAbortSignal(signal) });
        onProgress?.();
      }
    } finally {
      clearTimeout(this.#timer);
    }
    if (this.#sink) this.#sink.end();
    else this.#sendWhole();
  }

  #hold(chunk: Uint8Array): void {
    this.#held.push(chunk);
    this.#heldBytes += chunk.length;
    if (this.#heldBytes > HOLD_BYTES) this.#beginStream();
    else this.#timer ??= setTimeout(() => this.#beginStream(), HOLD_MS);
  }

  #sendWhole(): void {
    const gzip = this.#heldBytes >= GZIP_FROM_BYTES && this.#acceptsGzip();
    const plain = Buffer.concat(this.#held, this.#heldBytes);
    const body = gzip ? gzipSync(plain, GZIP) : plain;
    const headers = this.#headers(gzip);
    headers["content-length"] = body.length;
    this.#response.writeHead(200, headers).end(body);
  }

  #beginStream(): void {
    clearTimeout(this.#timer);
    const response = this.#response;
    const gzip = this.#acceptsGzip();
    response.writeHead(200, this.#headers(gzip));
    this.#sink = response;
    if (gzip) {
      // Each write is flushed, so that results are not kept waiting in the compressor.
      const compressor = createGzip({ ...GZIP, flush: constants.Z_SYNC_FLUSH, chunkSize: HOLD_BYTES });
      compressor.pipe(response);
      response.once("close", () => compressor.destroy());
      this.#sink = compressor;
    }
    this.#sink.write(Buffer.concat(this.#held, this.#heldBytes));
    this.#held = [];
  }

  #acceptsGzip(): boolean {
    const { req } = this.#response;
    return (
      req.headers["accept-encoding"] !== undefined && new Negotiator(req).encoding(["gzip", "identity"]) === "gzip"
    );
  }

  #headers(gzip: boolean): OutgoingHttpHeaders {
    const headers: OutgoingHttpHeaders = {
      "content-type": this.mediaType.startsWith("text/") ? `${this.mediaType}; charset=utf-8` : this.mediaType,
      vary: "Accept, Accept-Encoding, Origin",
      "x-content-type-options": "nosniff",
      // RDF/XML can spell an XHTML script, which a browser must not run in the gateway's origin.
      "content-security-policy": "sandbox allow-downloads",
    };
    if (gzip) headers["content-encoding"] = "gzip";
    return headers;
  }
}
