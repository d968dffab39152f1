import type { IncomingMessage, ServerResponse } from "node:http";
import { isIP } from "node:net";
import { isLoopback, TartanError } from "@tartan/runtime";
import type { GatewaySettings } from "../settings.ts";

/** Nobody outside the local network can make these names resolve: one label alone, or a reserved ending. */
const LOCAL_NAME = /^[^.]+$|\.(localhost|local|internal|svc)$/;

/** The answer to a browser's preflight, beside what `checkOrigin` has set. */
export const PREFLIGHT_HEADERS = {
  "access-control-allow-methods": "GET, HEAD, POST, PUT, DELETE",
  "access-control-allow-headers":
    "Accept, Authorization, Content-Encoding, Content-Type, Tartan-Session, X-Requested-With",
  "access-control-max-age": "600",
};

/** Keeps a foreign web page from using a visitor's browser to reach the store, and lets the allowed ones in. */
export class BrowserGuard {
  readonly #origins: ReadonlySet<string>;
  readonly #publicUrl: URL | undefined;
  readonly #knowsItsNames: boolean;
  #lastGoodHost: string | undefined;

  constructor({ corsOrigins, publicUrl, host }: GatewaySettings) {
    this.#origins = new Set(
      corsOrigins.map((origin) => (origin === "*" ? origin : webUrl(origin, "--cors-origins").origin)),
    );
    this.#publicUrl = publicUrl ? webUrl(publicUrl, "--public-url") : undefined;
    this.#knowsItsNames = isLoopback(host) || this.#publicUrl !== undefined;
  }

  /** A page whose own name has been pointed at this machine (DNS rebinding) still sends that name. */
  checkHost(host: string | undefined): void {
    if (!this.#knowsItsNames || host === undefined || host === this.#lastGoodHost) return;
    const name = host.toLowerCase().replace(/:\d*$/, "");
    if (!isIP(name.replace(/^\[(.*)]$/, "$1")) && !LOCAL_NAME.test(name) && name !== this.#publicUrl?.hostname) {
      throw new TartanError("permission-denied", `this gateway is not known as ${name}; --public-url gives it a name`);
    }
    this.#lastGoodHost = host;
  }

  /** Refuses before anything runs, since a form can post to a page that it may not read. */
  checkOrigin({ headers }: IncomingMessage, response: ServerResponse): void {
    const { origin, host } = headers;
    const site = headers["sec-fetch-site"];
    if (origin === undefined) {
      // Scripts, images, frames and links send no Origin.
      if (site === undefined || site === "same-origin" || site === "none" || this.#origins.has("*")) return;
    } else if (this.#origins.has(origin) || this.#origins.has("*")) {
      response.setHeader("vary", "Origin");
      response.setHeader("access-control-allow-origin", this.#origins.has("*") ? "*" : origin);
      response.setHeader("access-control-expose-headers", "Location, Retry-After, Tartan-Error-Code, Tartan-Query-Id");
      return;
    } else if (
      site === "same-origin" ||
      origin === this.#publicUrl?.origin ||
      origin.replace(/^https?:\/\//, "") === host
    ) {
      return;
    }
    const page = origin ?? "another site";
    throw new TartanError(
      "permission-denied",
      `pages of ${page} may not call this gateway; --cors-origins allows them`,
    );
  }
}

function webUrl(text: string, flag: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol === "http:" || url?.protocol === "https:") return url;
  throw new TartanError("invalid-argument", `${flag} takes a URL such as https://example.org, not ${text}`);
}
