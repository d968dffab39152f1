import type { IncomingMessage, ServerResponse } from "node:http";
import { TartanError } from "@tartan/runtime";
import type { Caller } from "../access/caller.ts";
import type { Gateway } from "../gateway.ts";
import { absoluteIri } from "../iris.ts";
import type { RequestKind } from "../requests/request-metrics.ts";
import type { RunningRequest } from "../requests/running-request.ts";
import { Parameters } from "./parameters.ts";

const MILLISECONDS: Record<string, number> = { ms: 1, s: 1_000, m: 60_000, h: 3_600_000 };

/** One HTTP request of a known caller, and its response. */
export class Exchange {
  readonly gateway: Gateway;
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  readonly caller: Caller;
  /** As it was sent, without the query string. */
  readonly path: string;
  readonly parameters = new Parameters();

  constructor(gateway: Gateway, response: ServerResponse, caller: Caller) {
    const url = response.req.url as string;
    const mark = url.indexOf("?");
    this.gateway = gateway;
    this.request = response.req;
    this.response = response;
    this.caller = caller;
    this.path = mark < 0 ? url : url.slice(0, mark);
    if (mark >= 0) this.parameters.add(Buffer.from(url.slice(mark + 1), "latin1"));
  }

  /** The URL that the client asked for, without the query string. */
  get url(): string {
    return this.root + this.path;
  }

  /** The gateway's own URL as the client knows it, without a final slash. */
  get root(): string {
    const { settings, tls } = this.gateway;
    if (settings.publicUrl) return settings.publicUrl.replace(/\/$/, "");
    const { host = "localhost" } = this.request.headers;
    if (!/^[\w.:[\]-]+$/.test(host)) throw new TartanError("invalid-argument", "the Host header is not a host");
    return `${tls ? "https" : "http"}://${host}`;
  }

  get session(): string {
    return (this.request.headers["tartan-session"] as string | undefined) ?? "";
  }

  /** What relative IRIs in the request are resolved against. */
  baseIri(fallback = this.url): string {
    const base = this.parameters.one("base");
    return base ? absoluteIri(base, "the base") : fallback;
  }

  /** Does `work` when its turn comes, and cancels it if the client leaves. */
  run<Result>(
    kind: RequestKind,
    text: string | undefined,
    work: (running: RunningRequest) => Promise<Result>,
  ): Promise<Result> {
    const { response, caller, session } = this;
    const description = { kind, caller, text, session, timeout: this.#timeout() };
    return this.gateway.requests.run(description, work, (running) => {
      // The socket rather than the response, which hears nothing while it waits behind a pipelined one.
      const { socket } = this.request;
      const leave = (): void => running.end(new TartanError("cancelled", "the client disconnected"));
      response.setHeader("tartan-query-id", running.context.queryId);
      if (socket.destroyed) leave();
      socket.on("close", leave);
      response.on("close", () => socket.off("close", leave));
    });
  }

  #timeout(): number | undefined {
    const text = this.parameters.one("timeout");
    if (!text) return undefined;
    const [, amount, unit = "s"] = /^(\d+(?:\.\d+)?)(ms|s|m|h)?$/.exec(text) ?? [];
    if (amount === undefined) {
      throw new TartanError("invalid-argument", "timeout takes seconds, or a time such as 500ms, 30s or 2m");
    }
    return Number(amount) * MILLISECONDS[unit] || undefined;
  }
}
