import { isUtf8 } from "node:buffer";
import { DEFAULT_MAX_FETCH_SIZE } from "../defaults.ts";
import { TartanError } from "../errors.ts";
import { asAbortSignal, type Signal } from "../signal.ts";
import { AllowedHosts } from "./allowed-hosts.ts";

export interface OutboundSettings {
  /** `--allow-host`: HOST, HOST:PORT, *.DOMAIN or *. With none, nothing is fetched. */
  readonly allowedHosts?: readonly string[] | undefined;
  /** `--max-fetch-size`: the most bytes of one response, counted after decompression. */
  readonly maxFetchSize?: number | undefined;
}

export interface OutboundRequest {
  readonly url: string;
  readonly accept: string;
  /** Makes the request a POST of this form. */
  readonly form?: URLSearchParams;
  /** From a response that is not JSON, goes on to the JSON-LD that its Link header names, as on schema.org. */
  readonly followsAlternate?: boolean;
}

export interface OutboundResponse {
  /** Where the redirects ended: the base IRI of the body. */
  readonly url: string;
  /** The Content-Type header with its parameters; empty when there is none. */
  readonly contentType: string;
  /** Read it once. The connection is held until it ends, is left early, or the signal aborts. */
  readonly body: AsyncIterable<Uint8Array>;
}

/** A context is held whole in memory. */
const MAX_CONTEXT_SIZE = 16 * 2 ** 20;
const MAX_REDIRECTS = 10;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);

/**
 * The one way in which a request (SERVICE, LOAD, a JSON-LD context) makes the server contact another.
 * Failures of the other side are `failed-precondition`: they say nothing about this store's health.
 */
export class Outbound {
  readonly #hosts: AllowedHosts;
  readonly #maxFetchSize: number;

  constructor(settings: OutboundSettings = {}) {
    this.#hosts = new AllowedHosts(settings.allowedHosts ?? []);
    this.#maxFetchSize = settings.maxFetchSize ?? DEFAULT_MAX_FETCH_SIZE;
  }

  /** Resolves once a 2xx response has begun. Every address on the way there is checked before it is contacted. */
  async fetch(request: OutboundRequest, signal: Signal): Promise<OutboundResponse> {
    let url = parseAddress(request.url);
    let { form } = request;
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      this.#hosts.check(url);
      const response = await send(url, request.accept, form, signal);
      const alternate = response.ok && request.followsAlternate ? alternateOf(response) : undefined;
      if (response.ok && alternate === undefined) {
        const contentType = response.headers.get("content-type") ?? "";
        return { url: url.href, contentType, body: this.#read(response, url, signal) };
      }
      await response.body?.cancel().catch(() => {});
      const location = alternate ?? (REDIRECTS.has(response.status) ? response.headers.get("location") : null);
      if (location === null)
        throw remoteFailure(url, `it answered ${response.status} ${response.statusText}`.trimEnd());
      // Unlike a browser we keep the form on 301 and 302, since a query cannot be answered without it.
      if (response.status === 303) form = undefined;
      url = parseAddress(location, url);
    }
    throw remoteFailure(url, `more than ${MAX_REDIRECTS} redirects`);
  }

  /** The text of a remote JSON-LD context. */
  async fetchContext(url: string, signal: Signal): Promise<string> {
    const accept = "application/ld+json, application/json;q=0.9, */*;q=0.1";
    const { body } = await this.fetch({ url, accept, followsAlternate: true }, signal);
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of body) {
      size += chunk.byteLength;
      if (size > MAX_CONTEXT_SIZE) throw remoteFailure(new URL(url), "a JSON-LD context may be 16 MiB at most");
      chunks.push(chunk);
    }
    const bytes = Buffer.concat(chunks);
    if (!isUtf8(bytes)) throw remoteFailure(new URL(url), "a JSON-LD context must be UTF-8");
    return new TextDecoder().decode(bytes);
  }

  async *#read(response: Response, url: URL, signal: Signal): AsyncGenerator<Uint8Array> {
    let size = 0;
    try {
      for await (const chunk of response.body ?? []) {
        size += chunk.byteLength;
        if (size > this.#maxFetchSize) break;
        yield chunk;
      }
    } catch (caught) {
      throw networkFailure(caught, url, signal);
    }
    if (size > this.#maxFetchSize) {
      throw new TartanError(
        "limit-exceeded",
        `${shown(url)} sent more than ${this.#maxFetchSize} bytes, the limit set by --max-fetch-size`,
      );
    }
  }
}

function parseAddress(address: string, base?: URL): URL {
  if (!URL.canParse(address, base?.href)) {
    throw new TartanError("failed-precondition", `cannot fetch <${address}>: it is not a URL`);
  }
  const url = new URL(address, base);
  if (url.username !== "" || url.password !== "") throw remoteFailure(url, "an address may not hold credentials");
  return url;
}

async function send(url: URL, accept: string, form: URLSearchParams | undefined, signal: Signal): Promise<Response> {
  const init: RequestInit = {
    headers: { accept, "user-agent": "Tartan" },
    redirect: "manual",
    signal: asAbortSignal(signal),
  };
  try {
    return await fetch(url, form === undefined ? init : { ...init, method: "POST", body: form });
  } catch (caught) {
    throw networkFailure(caught, url, signal);
  }
}

function networkFailure(caught: unknown, url: URL, signal: Signal): TartanError {
  if (signal.aborted) return TartanError.from(signal.reason);
  // fetch wraps the socket's error in one that only says "fetch failed".
  const cause = caught instanceof Error && caught.cause instanceof Error ? caught.cause : caught;
  return remoteFailure(url, TartanError.from(cause).message || "the connection failed");
}

function remoteFailure(url: URL, reason: string): TartanError {
  return new TartanError("failed-precondition", `cannot fetch ${shown(url)}: ${reason}`);
}

/** Errors are logged, and an address may carry a key in its query. */
function shown(url: URL): string {
  return `<${url.protocol}//${url.host}${url.pathname}>`;
}

/** https://www.w3.org/TR/json-ld11/#alternate-document-location */
function alternateOf({ headers }: Response): string | undefined {
  if (/^[^;]*[/+]json\s*(;|$)/i.test(headers.get("content-type") ?? "")) return undefined;
  for (const [, target, parameters] of (headers.get("link") ?? "").matchAll(/<([^<>]*)>([^<]*)/g)) {
    if (/;\s*rel="?alternate\b/i.test(parameters) && /;\s*type="?application\/ld\+json/i.test(parameters))
      return target;
  }
  return undefined;
}
