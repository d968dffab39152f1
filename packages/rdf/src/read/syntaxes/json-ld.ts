import { pipeline } from "node:stream/promises";
import type { Quad } from "@rdfjs/types";
import { type Extent, nextSlice, ScratchFile, sliceUsedUp } from "@tartan/runtime";
import { TartanError } from "@tartan/runtime/errors";
import { ERROR_CODES, type IJsonLdContext, Util } from "jsonld-context-parser";
import { JsonLdParser } from "jsonld-streaming-parser";
import { excerpt, Refusal } from "../refusal.ts";
import { JsonSplitter, type Piece } from "./json-splitter.ts";
import { noBase, type QuadSink } from "./quad-sink.ts";
import type { ReaderSettings, SyntaxReader } from "./reader.ts";

// The library silently drops each statement with an IRI that fails this test, and its own fails `[` and a second `#`.
Object.assign(Util, { IRI_REGEX: /^([A-Za-z][A-Za-z0-9+.-]*|_):(?! )/ });
// Likewise a value with a tag such as `en_US`, which the sink refuses by name.
Object.assign(Util, { REGEX_LANGUAGE_TAG: /./ });

/** It also drops relative IRIs when there is no base. Resolved against this one, they can be seen and refused. */
const NO_BASE = "no-base://";
/** Keys that go before all others, the last of them first. `type` and `id` are the usual aliases. */
const LEADING = ["id", "@id", "type", "@type", "@context"];
const SLICE = 1 << 13;

/** What the objects around a `@graph` give to its nodes. */
interface Scope {
  readonly contexts: readonly unknown[];
  readonly graph?: Quad["graph"];
}

interface HeldNodes {
  readonly extent: Extent;
  readonly line: number;
}

/** JSON-LD 1.1 through the library. An error that is not one of JSON syntax is placed at the start of its piece. */
export class JsonLdReader implements SyntaxReader {
  line = 1;
  readonly prompt = false;
  private readonly sink: QuadSink;
  private readonly settings: ReaderSettings;
  private readonly splitter: JsonSplitter;
  private readonly scratch: ScratchFile;
  /** By stand-in, the nodes that wait for the piece that has it. */
  private readonly waiting = new Map<string, HeldNodes[]>();
  /** Those whose scope is known, the next one last. */
  private readonly ready: (HeldNodes & { readonly scope: Scope })[] = [];
  private readonly contexts = new Map<string, Promise<IJsonLdContext>>();
  /** Why a context could not be had: the library wraps errors in its own. */
  private contextFailure: unknown;
  private ended = false;

  constructor(sink: QuadSink, settings: ReaderSettings, splitter: JsonSplitter = new JsonSplitter()) {
    this.sink = sink;
    this.settings = settings;
    this.splitter = splitter;
    this.scratch = new ScratchFile(settings.directory, "The load");
  }

  async write(text: string): Promise<void> {
    for (const piece of this.splitter.write(text)) {
      if (piece.standIn === undefined) await this.read(piece);
      else {
        const held = this.waiting.get(piece.standIn) ?? [];
        held.push({ extent: await this.scratch.append([Buffer.from(piece.text)]), line: piece.line });
        this.waiting.set(piece.standIn, held);
      }
    }
  }

  async end(): Promise<void> {
    const { rest } = this.splitter;
    await this.read(rest);
    this.ended = true;
    if (this.sink.count === 0 && rest.text.includes('"') && !rest.text.includes('"@')) {
      throw new Refusal("this is JSON, but with no @context it is not JSON-LD and states nothing");
    }
  }

  async readHeld(): Promise<boolean> {
    const held = this.ready.pop();
    if (held) await this.read({ text: (await this.scratch.read(held.extent)).toString(), line: held.line }, held.scope);
    else if (this.ended && this.waiting.size > 0) {
      throw new Refusal("a large @graph is repeated, or is where JSON-LD would drop it");
    }
    return held !== undefined;
  }

  close(): Promise<void> {
    return this.scratch.close();
  }

  private async read({ text, line }: Piece, scope?: Scope): Promise<void> {
    const fault = syntaxFault(text);
    this.line = line + this.splitter.linesIn(text.slice(0, fault?.offset ?? 0));
    if (fault !== undefined) throw new Refusal(`the JSON is not valid: ${fault.cause}`);
    const value = scope ? { "@context": scope.contexts, "@graph": JSON.parse(text) } : JSON.parse(text);
    const document = inStreamingOrder(value);
    // In its general mode the library takes quadratic time, so that is only for what the streaming mode refuses:
    // a type with a context of its own, under an alias of `@type` that comes after other keys.
    const quads = await this.parse(document, true)
      .catch((caught: Error & { code?: string }) =>
        caught.code === ERROR_CODES.INVALID_STREAMING_KEY_ORDER ? this.parse(document, false) : Promise.reject(caught),
      )
      .catch((caught: Error) => Promise.reject(this.contextFailure ?? new Refusal(excerpt(caught.message, 200))));
    for (const { subject, predicate, object, graph: stated } of quads) {
      const graph = stated.termType === "DefaultGraph" ? (scope?.graph ?? stated) : stated;
      if (predicate.value !== this.splitter.mark) this.add(this.sink.factory.quad(subject, predicate, object, graph));
      else this.release(subject.value, { contexts: contextsAround(value, subject.value) ?? [], graph });
    }
  }

  private release(standIn: string, scope: Scope): void {
    for (const held of this.waiting.get(standIn)?.reverse() ?? []) this.ready.push({ ...held, scope });
    this.waiting.delete(standIn);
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
    // JSON-LD's conversion to RDF 1.1 leaves out a @direction.
    const { factory } = this.sink;
    if (object.termType !== "Literal" || !object.direction) this.sink.add(quad);
    else
      this.sink.add(
        factory.quad(subject, predicate, factory.literal(object.value, object.language || undefined), graph),
      );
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

/** The contexts on the way to the node with this `@id`, the outermost first. */
function contextsAround(value: unknown, id: string): unknown[] | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (Array.isArray(value)) return value.map((member) => contextsAround(member, id)).find(Boolean);
  const { "@id": own, "@context": context = [], "@graph": graph, ...others } = value as Record<string, unknown>;
  if (own === id) return [];
  const inner = contextsAround(graph, id);
  // The context of the object's type would reach its nodes too.
  if (inner && Object.keys(others).length > 0 && JSON.stringify(context).includes('"@propagate":true')) {
    throw new Refusal("a @graph this large cannot inherit a context by @propagate");
  }
  return inner && [context, inner].flat();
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
