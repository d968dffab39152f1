import type { DataFactory, Quad } from "@rdfjs/types";
import { type Extent, nextSlice, ScratchFile, sliceUsedUp } from "@tartan/runtime";
import { excerpt, Refusal } from "../../refusal.ts";
import type { QuadSink } from "../quad-sink.ts";
import type { ReaderSettings, SyntaxReader } from "../reader.ts";
import { NO_BASE, requireBase } from "./no-base.ts";
import { parseJson } from "./parse-json.ts";
import { Processor } from "./processor.ts";
import { RemoteContexts } from "./remote-contexts.ts";
import { JsonSplitter, type Piece } from "./splitter.ts";
import { type Graph, objectionTo, Statements } from "./statements.ts";
import { nodesOf, type Surroundings, surround, surroundingsOf } from "./surroundings.ts";

/** What the document around some nodes gives to them. */
interface Scope {
  readonly surroundings: Surroundings;
  readonly graph: Graph;
  readonly factory: DataFactory;
}

interface HeldNodes {
  readonly extent: Extent;
  readonly line: number;
}

/**
 * JSON-LD 1.1, a piece at a time: one document, or several that were joined into one file. An error that is not one of
 * JSON syntax is placed at the start of its piece.
 */
export class JsonLdReader implements SyntaxReader {
  line = 1;
  readonly prompt = false;
  private readonly sink: QuadSink;
  private readonly settings: ReaderSettings;
  private readonly splitter: JsonSplitter;
  private readonly scratch: ScratchFile;
  private readonly contexts: RemoteContexts;
  private readonly processor: Processor;
  /** By stand-in, the nodes that wait for the piece that has it. */
  private readonly waiting = new Map<string, HeldNodes[]>();
  /** Those whose scope is known, the next one last. */
  private readonly ready: (HeldNodes & { readonly scope: Scope })[] = [];
  private documents = 0;
  private hasStrings = false;
  private hasKeywords = false;
  private ended = false;

  constructor(sink: QuadSink, settings: ReaderSettings, splitter: JsonSplitter = new JsonSplitter()) {
    this.sink = sink;
    this.settings = settings;
    this.splitter = splitter;
    this.scratch = new ScratchFile(settings.directory, "The load");
    this.contexts = new RemoteContexts(settings);
    this.processor = new Processor(settings.baseIri ?? `${NO_BASE}/`, (url) => this.contexts.text(url));
  }

  async write(text: string): Promise<void> {
    for (const piece of this.splitter.write(text)) {
      if (piece.standIn === undefined) await this.read(piece);
      else {
        const held = this.waiting.get(piece.standIn) ?? [];
        held.push({ extent: await this.scratch.append([Buffer.from(piece.text)]), line: piece.line });
        this.waiting.set(piece.standIn, held);
      }
      if (piece.endsDocument) {
        this.documents++;
        this.sink.beginDocument();
      }
    }
  }

  async end(): Promise<void> {
    const { rest } = this.splitter;
    if (this.documents === 0 || rest.text.trim() !== "") await this.read(rest);
    this.ended = true;
    if (this.sink.count === 0 && this.hasStrings && !this.hasKeywords) {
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

  private async read({ text, line }: Piece, scope: Scope = this.outermostScope()): Promise<void> {
    const parsed = parseJson(text);
    if ("cause" in parsed) {
      this.line = line + this.splitter.linesIn(text.slice(0, parsed.offset));
      throw new Refusal(`the JSON is not valid: ${parsed.cause}`);
    }
    let counted = { offset: 0, line };
    for (const { offset, cause } of parsed.repeatedKeys) {
      counted = { offset, line: counted.line + this.splitter.linesIn(text.slice(counted.offset, offset)) };
      this.skip(counted.line, cause);
    }
    this.line = line + this.splitter.linesIn(text.slice(0, text.search(/\S/)));
    this.hasStrings ||= text.includes('"');
    this.hasKeywords ||= /"@(context|id|graph|type|value)"\s*:/.test(text);

    const document = surround(parsed.value, scope.surroundings);
    const expanded = await this.processor.expand(document).catch((caught: Error) => {
      throw this.contexts.failure ?? new Refusal(excerpt(caught.message, 200));
    });
    const statements = new Statements(scope.factory, parsed.longIntegers);
    for (const quad of statements.of(nodesOf(expanded, scope.surroundings), scope.graph)) {
      if (quad.predicate.value !== this.splitter.mark) this.add(quad);
      else {
        const surroundings = surroundingsOf(document, quad.subject.value) ?? [];
        this.release(quad.subject.value, { ...scope, surroundings, graph: quad.graph as Graph });
      }
      if (sliceUsedUp()) await nextSlice();
    }
  }

  private outermostScope(): Scope {
    const { factory } = this.sink;
    return { surroundings: [], graph: factory.defaultGraph(), factory };
  }

  private release(standIn: string, scope: Scope): void {
    for (const held of this.waiting.get(standIn)?.reverse() ?? []) this.ready.push({ ...held, scope });
    this.waiting.delete(standIn);
  }

  private add(quad: Quad): void {
    const { subject, predicate, object, graph } = quad;
    for (const term of [subject, predicate, object.termType === "Literal" ? object.datatype : object, graph]) {
      if (term.termType === "NamedNode") requireBase(term.value);
    }
    const objection = objectionTo(quad);
    if (objection === undefined) this.sink.add(quad);
    else this.skip(this.line, objection);
  }

  private skip(line: number, cause: string): void {
    this.settings.onSkippedLine?.(this.settings.name, { code: "invalid-argument", line, cause });
  }
}
