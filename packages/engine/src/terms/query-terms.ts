import { hash } from "node:crypto";
import { blankNode, literal, parseTermText, type Term, termText } from "@tartan/rdf";
import type { TermTexts } from "@tartan/storage";
import { inlinedTerm, inlineTerm, isInlined, type Values } from "@tartan/storage/ids";
import { newVector, UNBOUND, type Vector } from "../batch/batch.ts";
import type { MemoryBudget, Reservation } from "../memory.ts";
import type { Dictionary } from "./dictionary-source.ts";
import { LocalTerms } from "./local-terms.ts";
import { BLANK_BASE, INTERNED_BASE, isInterned, isTransient, TRANSIENT_BASE } from "./values.ts";

/** A string's header, and its entries in two maps and a list. */
const BYTES_PER_TERM = 130;
/** The transient ids of one step, which are more than any batch has solutions. */
const TRANSIENT_RANGE = 2 ** 24;

/** The terms that one step has computed for its latest batch. They need neither a lookup nor lasting memory. */
export interface Transients {
  readonly firstId: number;
  page: LocalTerms;
}

/** The terms of one vector, with all that it takes to read them at hand. */
export class TermView {
  readonly ids: Vector;
  /** The term text of each id that is not inlined. */
  readonly texts: TermTexts;

  constructor(ids: Vector, texts: TermTexts) {
    this.ids = ids;
    this.texts = texts;
  }

  term(at: number): Term | undefined {
    const id = this.ids[at];
    if (id === UNBOUND) return undefined;
    if (isInlined(id)) return inlinedTerm(id);
    const { pages, starts, ends } = this.texts;
    return parseTermText(pages[at].texts.toString("utf8", starts[at], ends[at]));
  }

  /** For an IRI or a literal: its STR as it would stand between the quotes of term text. */
  lexicalText(at: number): string {
    if (isInlined(this.ids[at])) return inlinedTerm(this.ids[at]).value;
    const { pages, starts, ends } = this.texts;
    const text = pages[at].texts.toString("utf8", starts[at], ends[at]);
    if (text[0] === '"') return text.slice(1, text.lastIndexOf('"'));
    return (text.includes("\\") ? termText(literal(parseTermText(text).value)) : text).slice(1, -1);
  }
}

/**
 * Ids and terms for one query in one process. Two ids are equal exactly when their terms are: a computed term is
 * inlined or looked up like any other, and gets a local id only if the store lacks it. Transient ids are the
 * exception, and are never compared.
 */
export class QueryTerms {
  readonly blankPrefix: string;
  readonly dictionary: Dictionary;
  private readonly reservation: Reservation;
  private readonly interned = new Map<string, number>();
  /** Those of them that the dictionary has been asked for. */
  private readonly absent = new Map<string, number>();
  private readonly internedTexts: string[] = [];
  private readonly internedPlaces = new Map<number, number>();
  private internedBytes = 0;
  private readonly transients: Transients[] = [];
  private blankNodes = 0;

  constructor(dictionary: Dictionary, memory: MemoryBudget, blankPrefix: string) {
    this.dictionary = dictionary;
    this.reservation = memory.reserve();
    this.blankPrefix = blankPrefix;
  }

  get hasInterned(): boolean {
    return this.internedTexts.length > 0;
  }

  get hasTransient(): boolean {
    return this.transients.length > 0;
  }

  async view(ids: Vector): Promise<TermView> {
    const texts = await this.dictionary.resolve(ids);
    const { pages, starts, ends } = texts;
    this.visitLocal(ids, (at, page, term) => {
      page.spell(term);
      pages[at] = page;
      starts[at] = page.starts[term];
      ends[at] = page.ends[term];
    });
    return new TermView(ids, texts);
  }

  /** The kinds and values of the terms whose ids do not tell them: the dictionary's typed literals, and local terms. */
  async values(ids: Vector): Promise<Values> {
    const values = await this.dictionary.values(ids);
    this.visitLocal(ids, (at, page, term) => page.putValue(term, values, at));
    return values;
  }

  async decode(ids: Vector): Promise<(Term | undefined)[]> {
    const view = await this.view(ids);
    return Array.from(ids, (_, at) => view.term(at));
  }

  async encode(terms: readonly (Term | undefined)[]): Promise<Vector> {
    const ids = newVector(terms.length);
    const positions: number[] = [];
    const texts: string[] = [];
    terms.forEach((term, at) => {
      ids[at] = term ? this.idWithoutText(term) : UNBOUND;
      if (!term || ids[at] !== UNBOUND) return;
      positions.push(at);
      texts.push(termText(term));
    });
    if (texts.length === 0) return ids;
    const found = await this.encodeTexts(texts);
    positions.forEach((position, at) => {
      ids[position] = found[at];
    });
    return ids;
  }

  /** For the term texts of terms that are neither inlined nor new blank nodes. */
  async encodeTexts(texts: string[]): Promise<Vector> {
    const ids = newVector(texts.length);
    const unknown: number[] = [];
    texts.forEach((text, at) => {
      ids[at] = this.absent.get(text) ?? UNBOUND;
      if (ids[at] === UNBOUND) unknown.push(at);
    });
    const stored = await this.dictionary.lookup(unknown.map((at) => texts[at]));
    unknown.forEach((position, at) => {
      ids[position] = stored[at] || this.intern(texts[position]);
      if (stored[at] === UNBOUND) this.absent.set(this.localText(ids[position]), ids[position]);
    });
    return ids;
  }

  newTransients(): Transients {
    const transients = { firstId: TRANSIENT_BASE + this.transients.length * TRANSIENT_RANGE, page: new LocalTerms() };
    this.transients.push(transients);
    return transients;
  }

  encodeTransient(terms: readonly (Term | undefined)[], { firstId, page }: Transients): Vector {
    const idOf = (term: Term): number => this.idWithoutText(term) || firstId + page.addText(termText(term));
    return Float64Array.from(terms, (term) => (term ? idOf(term) : UNBOUND));
  }

  /** The same terms under ids that last, though they still must not be compared. */
  retain(ids: Vector): Vector {
    return this.hasTransient ? ids.map((id) => (isTransient(id) ? this.intern(this.localText(id)) : id)) : ids;
  }

  /** The id of a term that the store is known to lack. */
  intern(text: string): number {
    let id = this.interned.get(text);
    if (id === undefined) {
      id = INTERNED_BASE + this.internedTexts.push(text) - 1;
      this.interned.set(text, id);
      this.internedBytes += text.length + BYTES_PER_TERM;
      this.reservation.require(this.internedBytes, "the terms that it computes");
    }
    return id;
  }

  /**
   * A term's place in an order that means nothing, but is the same in every process and every run. Local ids go by
   * what was computed first, so a hash of the text stands in for them. New blank nodes are all alike.
   */
  placeOf(id: number): number {
    if (!isInterned(id)) return Math.min(id, BLANK_BASE);
    const place = this.internedPlaces.get(id) ?? hash("sha256", this.localText(id), "buffer").readUIntLE(0, 6);
    this.internedPlaces.set(id, place);
    return INTERNED_BASE + place;
  }

  /** Its label follows from its id, so it takes no memory. Only the coordinator makes them. */
  newBlankId(): number {
    return BLANK_BASE + this.blankNodes++;
  }

  newBlankNode(): Term & { kind: "blank" } {
    return blankNode(this.blankLabel(this.newBlankId()));
  }

  localText(id: number): string {
    if (isInterned(id)) return this.internedTexts[id - INTERNED_BASE];
    if (!isTransient(id)) return `_:${this.blankLabel(id)}`;
    return this.transientPage(id).textOf(id % TRANSIENT_RANGE);
  }

  private transientPage(id: number): LocalTerms {
    return this.transients[Math.floor((id - TRANSIENT_BASE) / TRANSIENT_RANGE)].page;
  }

  /** Calls `visit` with a page that holds each local term, and its number there. */
  private visitLocal(ids: Vector, visit: (at: number, page: LocalTerms, term: number) => void): void {
    let lasting: { page: LocalTerms; terms: Map<number, number> } | undefined;
    for (let at = 0; at < ids.length; at++) {
      const id = ids[at];
      if (id < INTERNED_BASE) continue;
      if (isTransient(id)) {
        const number = id - TRANSIENT_BASE;
        visit(at, this.transientPage(id), (number - Math.floor(number / TRANSIENT_RANGE) * TRANSIENT_RANGE) | 0);
        continue;
      }
      lasting ??= { page: new LocalTerms(), terms: new Map() };
      const term = lasting.terms.get(id) ?? lasting.page.addText(this.localText(id));
      lasting.terms.set(id, term);
      visit(at, lasting.page, term);
    }
  }

  private blankLabel(id: number): string {
    return `${this.blankPrefix}_${id - BLANK_BASE}`;
  }

  private idWithoutText(term: Term): number {
    if (term.kind === "literal") return inlineTerm(term);
    if (term.kind === "iri" || !term.value.startsWith(`${this.blankPrefix}_`)) return UNBOUND;
    return BLANK_BASE + Number(term.value.slice(this.blankPrefix.length + 1));
  }
}
