import { iri, type Quad, termText } from "@tartan/rdf";
import { nextSlice, type Signal, sliceUsedUp, TartanError } from "@tartan/runtime";
import {
  type GraphTarget,
  type Pattern,
  type QuadPattern,
  type SingleGraph,
  type UpdateOperation,
  variable,
} from "@tartan/sparql";
import { DEFAULT_GRAPH } from "@tartan/storage/ids";
import type { SolveRequest } from "../query/query-runner.ts";
import type { ChunkStore, HeldChunk } from "./chunk-store.ts";
import type { Editor } from "./editor.ts";
import { DataChunker, Template } from "./instantiate.ts";

/** The part of an operation that needs the transaction. It runs again if the transaction does. */
export type Step = (editor: Editor) => Promise<void>;

export interface Preparation {
  /** Lasts as long as the request. */
  readonly chunks: ChunkStore;
  readonly signal: Signal;
  newChunkStore(): ChunkStore;
  fetchQuads(source: string): AsyncIterable<Quad>;
}

type Operation<Type> = UpdateOperation & { readonly type: Type };

const ANY_TRIPLE = { subject: variable("s"), predicate: variable("p"), object: variable("o") };

/** Does all that an operation can do while other writes go on, and gives the rest. */
export async function prepare(operation: UpdateOperation, preparation: Preparation): Promise<Step> {
  switch (operation.type) {
    case "insertData":
    case "deleteData": {
      const held = await holdQuads(operation.quads, preparation);
      return (editor) => (operation.type === "insertData" ? editor.change([], held) : editor.change(held, []));
    }
    case "load": {
      const held = await load(operation, preparation);
      return (editor) => editor.change([], held);
    }
    case "modify":
      return (editor) => modify(editor, preparation, whereOf(operation), operation.delete, operation.insert);
    case "clear":
    case "drop":
      return (editor) => clear(editor, operation.target);
    case "create":
      return (editor) => create(editor, operation);
    case "add":
    case "copy":
    case "move":
      return (editor) => transfer(editor, preparation, operation);
  }
}

async function holdQuads(
  quads: Iterable<Quad> | AsyncIterable<Quad>,
  { chunks, signal }: Preparation,
  graph?: string,
): Promise<HeldChunk[]> {
  const held: HeldChunk[] = [];
  const chunker = new DataChunker(graph);
  for await (const quad of quads) {
    const full = chunker.add(quad);
    if (full === undefined) continue;
    held.push(await chunks.hold(full));
    if (sliceUsedUp()) await nextSlice(signal);
  }
  const last = chunker.finish();
  return last ? [...held, await chunks.hold(last)] : held;
}

/** The document is read to its end first, so a silent failure leaves no part of it behind. */
async function load(
  { source, destination, silent }: Operation<"load">,
  preparation: Preparation,
): Promise<HeldChunk[]> {
  try {
    return await holdQuads(preparation.fetchQuads(source), preparation, destination);
  } catch (caught) {
    preparation.signal.throwIfAborted();
    const { code } = TartanError.from(caught);
    // SILENT forgives the document and its host, but not a fault of this server.
    if (silent && code !== "disk-full" && code !== "internal") return [];
    throw caught;
  }
}

type Where = Omit<SolveRequest, "variables">;

function whereOf({ pattern, dataset, with: graph, baseIri }: Operation<"modify">): Where {
  return { pattern, baseIri, dataset: dataset ?? (graph === undefined ? undefined : { default: [graph] }) };
}

/** Nothing is written until the last solution is in, so the pattern never sees the operation's own changes. */
async function modify(
  editor: Editor,
  preparation: Preparation,
  where: Where,
  deleted: readonly QuadPattern[],
  inserted: readonly QuadPattern[],
): Promise<void> {
  const terms = [...deleted, ...inserted].flatMap((quad) => [quad.subject, quad.predicate, quad.object, quad.graph]);
  const variables = [...new Set(terms.flatMap((term) => (term?.kind === "variable" ? [term.value] : [])))];
  const parts = [deleted, inserted].map((quads) => ({
    template: new Template(quads, variables),
    held: [] as HeldChunk[],
  }));
  const chunks = preparation.newChunkStore();
  try {
    for await (const batch of editor.solve({ ...where, variables })) {
      for (const { template, held } of parts) {
        for (const chunk of template.instantiate(batch)) {
          held.push(await chunks.hold(chunk));
          await editor.breathe();
        }
      }
    }
    for (const { template, held } of parts) {
      const last = template.finish();
      if (last) held.push(await chunks.hold(last));
    }
    await editor.change(parts[0].held, parts[1].held);
  } finally {
    await chunks.close();
  }
}

async function clear(editor: Editor, target: GraphTarget): Promise<void> {
  if (target.type !== "graph") return editor.clear(target.type === "default" ? DEFAULT_GRAPH : target.type);
  const [id] = await editor.idsOf([termText(iri(target.iri))]);
  if (id !== 0) await editor.clear(id);
}

/** A graph exists when it holds a quad, so there is nothing to record. */
async function create(editor: Editor, { graph, silent }: Operation<"create">): Promise<void> {
  if (!silent && (await exists(editor, graph))) {
    throw new TartanError("already-exists", `the graph <${graph}> already exists; CREATE SILENT would accept that`);
  }
}

async function transfer(
  editor: Editor,
  preparation: Preparation,
  { type, source, destination, silent }: Operation<"add" | "copy" | "move">,
): Promise<void> {
  const [from, to] = [source, destination].map(nameOf);
  if (from === to) return;
  if (type !== "add") {
    // Taking a mistyped source for an empty graph would erase the destination.
    if (from !== undefined && !(await exists(editor, from))) {
      if (silent) return;
      throw new TartanError("not-found", `cannot ${type} the graph <${from}>, which does not exist`);
    }
    await clear(editor, destination);
  }
  const where: Where = { pattern: triplesOf(from), unionDefaultGraph: false };
  await modify(editor, preparation, where, [], [to === undefined ? ANY_TRIPLE : { ...ANY_TRIPLE, graph: iri(to) }]);
  if (type === "move") await clear(editor, source);
}

async function exists(editor: Editor, graph: string): Promise<boolean> {
  const pattern: Pattern = { type: "slice", input: triplesOf(graph), offset: 0, limit: 1 };
  for await (const batch of editor.solve({ pattern, variables: [] })) if (batch.length > 0) return true;
  return false;
}

function nameOf(graph: SingleGraph): string | undefined {
  return graph.type === "graph" ? graph.iri : undefined;
}

function triplesOf(graph: string | undefined): Pattern {
  const triples: Pattern = { type: "bgp", triples: [ANY_TRIPLE] };
  return graph === undefined ? triples : { type: "graph", name: iri(graph), input: triples };
}
