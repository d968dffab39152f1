import { expect } from "vitest";
import { type Document, MEDIA_TYPES, readDataset } from "./documents.ts";
import type { Line } from "./table.ts";

export interface Reply extends Document {
  readonly status: number;
  readonly headers: Headers;
}

/** A document and the named graph, if any, that it goes into. */
export interface Source {
  readonly document: Document;
  readonly graph?: string;
}

export function succeeded(reply: Reply): Reply {
  expect(reply.status, reply.bytes.toString("utf8", 0, 500)).toBeLessThan(300);
  return reply;
}

/** A running store as any HTTP client sees it. */
export class Gateway {
  readonly url: string;
  /** Names what the store holds while that is known, so that tests on the same data load it once. */
  #contents: string | undefined;

  constructor(url: string) {
    this.url = url;
  }

  /** Any request that is not known to leave the data alone. */
  send(path: string, init: RequestInit = {}): Promise<Reply> {
    this.#contents = undefined;
    return this.#send(path, init);
  }

  query(text: string, accept: string, parameters: Record<string, string> = {}): Promise<Reply> {
    const headers = { accept, "content-type": "application/sparql-query" };
    return this.#send(`/sparql?${new URLSearchParams(parameters)}`, { method: "POST", headers, body: text });
  }

  update(text: string): Promise<Reply> {
    return this.send("/sparql", {
      method: "POST",
      headers: { "content-type": "application/sparql-update" },
      body: text,
    });
  }

  load({ document, graph }: Source): Promise<Reply> {
    const parameters = new URLSearchParams({ base: document.iri });
    if (graph !== undefined) parameters.set("graph", graph);
    else if (document.mediaType !== MEDIA_TYPES.nq && document.mediaType !== MEDIA_TYPES.trig) {
      parameters.set("default", "");
    }
    const headers = { "content-type": document.mediaType };
    return this.send(`/store?${parameters}`, { method: "POST", headers, body: document.bytes });
  }

  /** Makes the store hold exactly these. */
  async hold(sources: readonly Source[]): Promise<void> {
    const contents = JSON.stringify(sources.map(({ document, graph }) => [document.iri, graph]));
    if (contents === this.#contents) return;
    succeeded(await this.update("DROP ALL"));
    for (const source of sources) succeeded(await this.load(source));
    this.#contents = contents;
  }

  async dataset(): Promise<Line[]> {
    return readDataset(succeeded(await this.#send("/store", { headers: { accept: MEDIA_TYPES.nq } })));
  }

  async #send(path: string, init: RequestInit): Promise<Reply> {
    const response = await fetch(new URL(path, this.url), init);
    const { status, headers, url } = response;
    const mediaType = headers.get("content-type")?.split(";")[0] ?? "";
    return { status, headers, iri: url, mediaType, bytes: Buffer.from(await response.arrayBuffer()) };
  }
}
