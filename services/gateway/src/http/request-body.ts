import type { IncomingMessage } from "node:http";
import type { Readable } from "node:stream";
import { MIMEType } from "node:util";
import { createGunzip } from "node:zlib";
import { TartanError } from "@tartan/runtime";
import { requestTooLarge } from "../request-size.ts";
import { HttpError } from "./errors.ts";
import type { Exchange } from "./exchange.ts";

/** How many requests of the largest size the gateway holds in memory at once. */
const LARGEST_BODIES_HELD = 4;
const SHORT_BODY_BYTES = 16_384;

export interface ContentType {
  /** In lower case, without parameters; empty when there is none. */
  readonly mediaType: string;
  readonly charset?: string;
}

export function contentTypeOf({ headers }: IncomingMessage): ContentType {
  const header = headers["content-type"] ?? "";
  if (!header.includes(";")) return { mediaType: header.toLowerCase() };
  try {
    const { essence, params } = new MIMEType(header);
    return { mediaType: essence, charset: params.get("charset") ?? undefined };
  } catch {
    throw new TartanError("unsupported-media-type", `the Content-Type is not a media type: ${header}`);
  }
}

export function isGzipped({ headers }: IncomingMessage): boolean {
  const coding = headers["content-encoding"]?.toLowerCase() ?? "identity";
  if (coding === "gzip" || coding === "x-gzip") return true;
  if (coding === "identity") return false;
  throw new TartanError("unsupported-media-type", `the Content-Encoding ${coding} is not supported; gzip is`);
}

/** Reads the bodies that are needed whole, within one budget for all of them. */
export class BodyReader {
  #heldBytes = 0;

  /** The bytes count against the budget until the response ends, unless they are so few that they came with the headers. */
  read({ gateway, request, response }: Exchange): Buffer | Promise<Buffer> {
    const { maxRequestSize, timeout } = gateway.settings;
    if (Number(request.headers["content-length"]) > maxRequestSize) throw requestTooLarge(maxRequestSize);
    const source: Readable = isGzipped(request) ? request.pipe(createGunzip()) : request;
    if (
      source === request &&
      request.complete &&
      request.readableLength <= Math.min(maxRequestSize, SHORT_BODY_BYTES)
    ) {
      return request.read(request.readableLength) ?? Buffer.alloc(0);
    }
    return new Promise((resolve, reject) => {
      const chunks: Buffer[] = [];
      let size = 0;
      const take = (chunk: Buffer): void => {
        chunks.push(chunk);
        size += chunk.length;
        this.#heldBytes += chunk.length;
        if (size > maxRequestSize) fail(requestTooLarge(maxRequestSize));
        else if (this.#heldBytes > maxRequestSize * LARGEST_BODIES_HELD) {
          const limit = `${LARGEST_BODIES_HELD} times --max-request-size`;
          fail(new TartanError("overloaded", `the requests under way hold more than ${limit}; try again shortly`));
        }
      };
      const release = (): void => {
        clearTimeout(timer);
        source.off("data", take);
        if (source !== request) source.destroy();
        this.#heldBytes -= size;
        size = 0;
      };
      const fail = (error: TartanError): void => {
        release();
        reject(error);
      };
      const tooSlow = (): void =>
        fail(
          new HttpError(408, `the request did not arrive within ${timeout / 1000} s (--timeout)`, {
            connection: "close",
          }),
        );
      const timer = timeout > 0 ? setTimeout(tooSlow, timeout) : undefined;

      if (request.destroyed) return fail(new TartanError("cancelled", "the client disconnected"));
      response.on("close", release);
      request.on("error", () => fail(new TartanError("cancelled", "the client disconnected")));
      if (source !== request) {
        source.on("error", ({ message }) =>
          fail(new TartanError("invalid-argument", `the body is not gzip: ${message}`)),
        );
      }
      source.on("data", take).on("end", () => {
        clearTimeout(timer);
        resolve(Buffer.concat(chunks.splice(0)));
      });
    });
  }
}
