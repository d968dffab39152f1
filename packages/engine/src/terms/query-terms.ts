import { hash } from "node:crypto";
import { blankNode, parseTermText, type Term, termText } from "@tartan/rdf";
import type { TermTexts } from "@tartan/storage";
import { inlinedTerm, inlineTerm, isDictionaryId, isInlined } from "@tartan/storage/ids";
import { newVector, UNBOUND, type Vector } from "../batch/batch.ts";
import type { MemoryBudget, Reservation } from "../memory.ts";
import type { Dictionary } from "./dictionary-source.ts";
import { BLANK_BASE, INTERNED_BASE, isInterned, isTransient, TRANSIENT_BASE } from "./values.ts";

/** A string's header, and its entries in a map and a list. */
const BYTES_PER_TERM = 100;
/** The ids of one transient encoder, which are more than any batch has solutions. */
const TRANSIENT_RANGE = 2 ** 24;

/** The terms of one vector, with all that it takes to read them at hand. */
export class TermView {
  readonly ids: Vector;
  /** The term text of each id that is in the dictionary. */
  readonly texts: TermTexts;
  private readonly terms: QueryTerms;

  constructor(ids: Vector, texts: TermTexts, terms: QueryTerms) {
    this.ids = ids;
    this.texts = texts;
    this.terms = terms;
  }

  /** For a query-local id. */
  localText(at: number): string {
    return this.terms.localText(this.ids[at]);
  }

  term(at: number): Term | undefined {
    const id = this.ids[at];
    if (id === UNBOUND) return undefined;
    if (isInlined(id)) return inlinedTerm(id);
    const { pages, starts, ends } = this.texts;
    return parseTermText(
      isDictionaryId(id) ? pages[at].texts.toString("utf8", starts[at], ends[at]) : this.localText(at),
    );
  }
}

/**
 * Ids and terms for one query in one process. Two ids are equal exactly when their terms are: a computed term is
 * inlined or looked up like any other, and gets a local id only if the store lacks it. Transient ids are the
 * exception, and are never compared.
 */
export class QueryTerms {
  readonly blankPrefix: string;
  private readonly dictionary: Dictionary;
  private readonly reservation: Reservation;
  private readonly interned = new Map<string, number>();
  private readonly internedTexts: string[] = [];
  private readonly internedPlaces = new Map<number, number>();
  private internedBytes = 0;
  private readonly transientTexts: string[][] = [];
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
    return this.transientTexts.length > 0;
  }

  async view(ids: Vector): Promise<TermView> {
    return new TermView(ids, await this.dictionary.resolve(ids), this);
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
    const stored = await this.dictionary.lookup(texts);
    positions.forEach((position, at) => {
      ids[position] = stored[at] || this.intern(texts[at]);
    });
    return ids;
  }

  /**
   * An encoder of terms that are read at once and never compared, which needs neither a lookup nor lasting memory.
   * The ids that it gives hold until it is called again.
   */
  transientEncoder(): (terms: readonly (Term | undefined)[]) => Vector {
    const owner = this.transientTexts.push([]) - 1;
    return (terms) => {
      const texts: string[] = [];
      this.transientTexts[owner] = texts;
      const idOf = (term: Term): number =>
        this.idWithoutText(term) || TRANSIENT_BASE + owner * TRANSIENT_RANGE + texts.push(termText(term)) - 1;
      return Float64Array.from(terms, (term) => (term ? idOf(term) : UNBOUND));
    };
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
    return this.transientTexts[Math.floor((id - TRANSIENT_BASE) / TRANSIENT_RANGE)][id % TRANSIENT_RANGE];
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
