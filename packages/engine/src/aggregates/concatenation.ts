import { literal } from "@tartan/rdf";
import { type Batch, type Vector, vectorAt, WEIGHT } from "../batch/batch.ts";
import type { Reservation } from "../memory.ts";
import type { QueryTerms } from "../terms/query-terms.ts";
import type { Accumulator } from "./accumulator.ts";

/** What a string takes beside its characters while it is still part of a rope. */
const BYTES_PER_PART = 48;

/** GROUP_CONCAT. */
export class Concatenation implements Accumulator {
  private readonly slot: number;
  private readonly separator: string;
  private readonly terms: QueryTerms;
  private readonly reservation: Reservation;
  /** By group; null after an error. */
  private readonly texts: (string | null | undefined)[] = [];
  private bytes = 0;

  constructor(slot: number, separator: string, terms: QueryTerms, reservation: Reservation) {
    this.slot = slot;
    this.separator = separator;
    this.terms = terms;
    this.reservation = reservation;
  }

  async add(batch: Batch, groups: Int32Array): Promise<void> {
    const { texts, separator } = this;
    const weights = batch.vectors[WEIGHT];
    (await this.terms.decode(vectorAt(batch, this.slot))).forEach((term, at) => {
      const before = texts[groups[at]];
      if (before === null || !term || term.kind === "blank") {
        texts[groups[at]] = null;
        return;
      }
      const times = weights ? weights[at] : 1;
      this.bytes += times * (term.value.length + separator.length) + BYTES_PER_PART;
      this.reservation.require(this.bytes, "GROUP_CONCAT");
      const text = term.value + (separator + term.value).repeat(times - 1);
      texts[groups[at]] = before === undefined ? text : before + separator + text;
    });
  }

  results(from: number, to: number): Promise<Vector> {
    const texts = Array.from({ length: to - from }, (_, at) => this.texts[from + at]);
    return this.terms.encode(texts.map((text) => (text === null ? undefined : literal(text ?? ""))));
  }
}
