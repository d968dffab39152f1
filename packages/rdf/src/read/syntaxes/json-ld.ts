import { pipeline } from "node:stream/promises";
import type { Quad } from "@rdfjs/types";
import { nextSlice, sliceUsedUp } from "@tartan/runtime";
import { TartanError } from "@tartan/runtime/errors";
import { ERROR_CODES, type IJsonLdContext, Util } from "jsonld-context-parser";
import { JsonLdParser } from "jsonld-streaming-parser";
import { countNewlines } from "../encoding.ts";
import { excerpt, Refusal } from "../refusal.ts";
import { JsonSplitter, type Piece } from "./json-splitter.ts";
import { noBase, type QuadSink } from "./quad-sink.ts";
import type { ReaderSettings, SyntaxReader } from "./reader.ts";

// The library silently drops each statement with an IRI that fails this test, and its own fails `[` and a second `#`.
Object.assign(Util, { IRI_REGEX: /^([A-Za-z][A-Za-z0-9+.-]*|_):(?! )/ });

/** It also drops relative IRIs when there is no base. Resolved against this one, they can be seen and refused. */
const NO_BASE = "no-base://";
/** Keys that go before all others, the last of them first. `type` and `id` are the usual aliases. */
const LEADING = ["id", "@id", "type", "@type", "@context"];
const SLICE = 1 << 13;

/** JSON-LD 1.1 through the library. An error that is not one of JSON syntax is placed at the start of its piece. */
export class JsonLdReader implements SyntaxReader {
  line = 1;
  readonly prompt = false;
  private readonly sink: QuadSink;
  private readonly settings: ReaderSettings;
  private readonly splitter = new JsonSplitter();
  private readonly contexts = new Map<string, Promise<IJsonLdContext>>();
  /** Why a context could not be had: the library wraps errors in its own. */
  private contextFailure: unknown;

  constructor(sink: QuadSink, settings: ReaderSettings) {
    this.sink = sink;
    this.settings = settings;
  }

  async write(text: string): Promise<void> {
    for (const piece of this.splitter.write(text)) await this.read(piece);
  }

  async end(): Promise<void> {
    const { rest } = this.splitter;
    await this.read(rest);
    if (this.sink.count === 0 && rest.text.includes('"') && !rest.text.includes('"@')) {
      throw new Refusal("this is JSON, but with no @context it is not JSON-LD and states nothing");
    }
  }

  private async read({ text, line }: Piece): Promise<void> {
    const fault = syntaxFault(text);
    this.line = line + countNewlines(text.slice(0, fault?.offset ?? 0));
    if (fault !== undefined) throw new Refusal(`the JSON is not valid: ${fault.cause}`);
    const document = inStreamingOrder(JSON.parse(text));
    // In its general mode the library takes quadratic time, so that is only for what the streaming mode refuses:
    // a type with a context of its own, under an alias of `@type` that comes after other keys.
    const quads = await this.parse(document, true)
      .catch((caught: Error & { code?: string }) =>
        caught.code === ERROR_CODES.INVALID_STREAMING_KEY_ORDER ? this.parse(document, false) : Promise.reject(caught),
      )
      .catch((caught: Error) => Promise.reject(this.contextFailure ?? new Refusal(excerpt(caught.message, 200))));
    for (const quad of quads) this.add(quad);
  }

  private async parse(document: string, streamingProfile: boolean): Promise<Quad[]> {
    const parser = new JsonLdParser({
      dataFactory: this.sink.factory,
      baseIRI: this.settings.baseIri ?? `${NO_BASE}/`,
      documentLoader: { load: (url: string): Promise<IJsonLdContext> => this.context(url) },
      streamingProfile,
      streamingProfileAllowOutOfOrderPlainType: true,
    });
    const quads: Quad[] = [];
    parser.on("data", (quad: Quad) => quads.push(quad));
    await pipeline(inSlices(Buffer.from(document)), parser);
    return quads;
  }

  private add(quad: Quad): void {
    const { subject, predicate, object, graph } = quad;
    for (const { termType, value } of [
      subject,
      predicate,
      object.termType === "Literal" ? object.datatype : object,
      graph,
    ]) {
      if (termType === "NamedNode" && value.startsWith(NO_BASE)) throw noBase(value.slice(NO_BASE.length + 1));
    }
    this.sink.add(quad);
  }

  private context(url: string): Promise<IJsonLdContext> {
    const context = this.contexts.get(url) ?? this.fetchContext(url);
    this.contexts.set(url, context);
    return context;
  }

  private async fetchContext(url: string): Promise<IJsonLdContext> {
    const { fetchContext, name } = this.settings;
    try {
      if (url.startsWith(NO_BASE)) throw noBase(url.slice(NO_BASE.length + 1));
      if (fetchContext === undefined)
        throw new Refusal(`the remote context ${url} cannot be fetched; put it in the file`);
      const text = await fetchContext(url).catch((caught: unknown) => {
        const { code, message } = TartanError.from(caught);
        throw new TartanError(code, `${name}: the remote context ${url} cannot be fetched: ${message}`);
      });
      if (syntaxFault(text) !== undefined) throw new Refusal(`the remote context ${url} is not JSON`);
      return JSON.parse(text) as IJsonLdContext;
    } catch (caught) {
      this.contextFailure = caught;
      throw caught;
    }
  }
}

/** https://www.w3.org/TR/json-ld11-streaming/#key-ordering-required */
function inStreamingOrder(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inStreamingOrder).join()}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const entries = Object.entries(value).sort(([left], [right]) => LEADING.indexOf(right) - LEADING.indexOf(left));
  return `{${entries.map(([key, member]) => `${JSON.stringify(key)}:${inStreamingOrder(member)}`).join()}}`;
}

async function* inSlices(bytes: Buffer): AsyncIterable<Buffer> {
  for (let start = 0; start < bytes.length; start += SLICE) {
    yield bytes.subarray(start, start + SLICE);
    if (sliceUsedUp()) await nextSlice();
  }
}

/** The library's JSON parser forgives too much, a missing end included, so the built-in one checks first. */
function syntaxFault(text: string): { offset: number; cause: string } | undefined {
  const message = parseFailure(text);
  if (message === undefined) return undefined;
  if (message.startsWith("Unexpected end")) return { offset: text.length, cause: "it is cut short" };
  const cause = excerpt(message.replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, ""));
  const position = /at position (\d+)/.exec(message);
  if (position !== null) return { offset: Number(position[1]), cause };
  // This kind of message has no position: find the shortest start of the text that gives it.
  let [good, bad] = [0, text.length];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (parseFailure(text.slice(0, middle))?.startsWith("Unexpected token")) bad = middle;
    else good = middle;
  }
  return { offset: good, cause };
}

function parseFailure(text: string): string | undefined {
  try {
    JSON.parse(text);
    return undefined;
  } catch (caught) {
    return (caught as Error).message;
  }
}
