import { randomBytes } from "node:crypto";
import { type Iri, iri, type Quad, type Term, termText } from "@tartan/rdf";
import type { PatternTerm, QuadPattern } from "@tartan/sparql";
import { DEFAULT_GRAPH, Tag, tagOf } from "@tartan/storage/ids";
import type { SolvedBatch } from "../query/query-runner.ts";
import { ChunkBuilder, type QuadChunk } from "./quad-chunk.ts";

/** A prefix that makes the blank node labels after it new to the store. */
function freshScope(): string {
  return `_:u${randomBytes(10).toString("hex")}`;
}

/** Cuts the quads of one operation or document into chunks, with blank nodes of their own. */
export class DataChunker {
  readonly #builder = new ChunkBuilder();
  readonly #graph: Iri | undefined;
  #scope: string | undefined;

  /** `graph` takes the quads that name none. */
  constructor(graph?: string) {
    this.#graph = graph === undefined ? undefined : iri(graph);
  }

  /** Gives a chunk when this quad has filled one. */
  add({ subject, predicate, object, graph = this.#graph }: Quad): QuadChunk | undefined {
    const builder = this.#builder;
    builder.add(
      this.#field(subject),
      this.#field(predicate),
      this.#field(object),
      graph ? this.#field(graph) : DEFAULT_GRAPH,
    );
    return builder.isFull ? builder.take() : undefined;
  }

  finish(): QuadChunk | undefined {
    return this.#builder.isEmpty ? undefined : this.#builder.take();
  }

  #field(term: Term): number {
    if (term.kind !== "blank") return this.#builder.fieldOf(termText(term));
    this.#scope ??= freshScope();
    return this.#builder.fieldOf(this.#scope + term.value);
  }
}

type Slot =
  | { readonly type: "default-graph" }
  | { readonly type: "constant"; readonly text: string; field: number }
  | { readonly type: "blank"; readonly prefix: string }
  | { readonly type: "variable"; readonly vector: number };

/** The kinds of term that subject, predicate, object and graph may be, by the first character of their text. */
const ALLOWED = ["<_", "<", '<_"', "<_"];

/** The DELETE or INSERT part of an operation. A quad with an unbound variable or a misplaced term is left out. */
export class Template {
  readonly #builder = new ChunkBuilder();
  readonly #quads: readonly (readonly Slot[])[];
  #solutions = 0;

  /** `variables` names the vectors of the batches. */
  constructor(patterns: readonly QuadPattern[], variables: readonly string[]) {
    let scope: string | undefined;
    const toSlot = (term: PatternTerm | undefined): Slot => {
      if (term === undefined) return { type: "default-graph" };
      if (term.kind === "variable") return { type: "variable", vector: variables.indexOf(term.value) };
      if (term.kind !== "blank") return { type: "constant", text: termText(term), field: 0 };
      scope ??= freshScope();
      return { type: "blank", prefix: `${scope}${term.value}s` };
    };
    this.#quads = patterns.map(({ subject, predicate, object, graph }) =>
      [subject, predicate, object, graph].map(toSlot),
    );
  }

  /** Yields each chunk that the batch fills. */
  *instantiate(batch: SolvedBatch): Generator<QuadChunk> {
    for (let solution = 0; solution < batch.length; solution++, this.#solutions++) {
      for (const slots of this.#quads) {
        if (!isWellFormed(slots, batch, solution)) continue;
        this.#builder.add(
          this.#field(slots[0], batch, solution),
          this.#field(slots[1], batch, solution),
          this.#field(slots[2], batch, solution),
          this.#field(slots[3], batch, solution),
        );
        if (this.#builder.isFull) yield this.#take();
      }
    }
  }

  finish(): QuadChunk | undefined {
    return this.#builder.isEmpty ? undefined : this.#take();
  }

  #take(): QuadChunk {
    for (const slot of this.#quads.flat()) if (slot.type === "constant") slot.field = 0;
    return this.#builder.take();
  }

  #field(slot: Slot, batch: SolvedBatch, solution: number): number {
    switch (slot.type) {
      case "default-graph":
        return DEFAULT_GRAPH;
      case "constant":
        slot.field ||= this.#builder.fieldOf(slot.text);
        return slot.field;
      case "blank":
        return this.#builder.fieldOf(slot.prefix + this.#solutions);
      case "variable": {
        const id = batch.vectors[slot.vector][solution];
        return tagOf(id) === Tag.queryLocal ? this.#builder.fieldOf(batch.localText(id)) : id;
      }
    }
  }
}

function isWellFormed(slots: readonly Slot[], batch: SolvedBatch, solution: number): boolean {
  for (let position = 0; position < slots.length; position++) {
    const initial = initialOf(slots[position], batch, solution);
    if (initial === undefined || !ALLOWED[position].includes(initial)) return false;
  }
  return true;
}

function initialOf(slot: Slot, batch: SolvedBatch, solution: number): string | undefined {
  if (slot.type === "constant") return slot.text[0];
  if (slot.type !== "variable") return slot.type === "blank" ? "_" : "<";
  const id = batch.vectors[slot.vector][solution];
  if (id === 0) return undefined;
  const tag = tagOf(id);
  if (tag === Tag.queryLocal) return batch.localText(id)[0];
  return tag === Tag.iri ? "<" : tag === Tag.blankNode ? "_" : '"';
}
