import { literal, termText } from "@tartan/rdf";
import { Kind } from "@tartan/storage/ids";
import { type Batch, UNBOUND, type Vector, vectorAt, WEIGHT } from "../batch/batch.ts";
import { valuesOf } from "../expression/operands.ts";
import type { Reservation } from "../memory.ts";
import type { Aggregate } from "../plan/plan.ts";
import type { QueryTerms } from "../terms/query-terms.ts";
import type { Accumulator } from "./accumulator.ts";

/** What a string takes beside its characters while it is still part of a rope. */
const BYTES_PER_PART = 48;

/** GROUP_CONCAT. It joins the texts with their escapes, so that the result is term text already. */
export class Concatenation implements Accumulator {
  private readonly slot: number;
  private readonly separator: string;
  private readonly isOnlyRead: boolean;
  private readonly terms: QueryTerms;
  private readonly reservation: Reservation;
  /** By group; null after an error. */
  private readonly texts: (string | null | undefined)[] = [];
  private bytes = 0;

  constructor(
    slot: number,
    { separator = " ", isOnlyRead = false }: Aggregate,
    terms: QueryTerms,
    reservation: Reservation,
  ) {
    this.slot = slot;
    this.separator = termText(literal(separator)).slice(1, -1);
    this.isOnlyRead = isOnlyRead;
    this.terms = terms;
    this.reservation = reservation;
  }

  async add(batch: Batch, groups: Int32Array): Promise<void> {
    const { texts, separator } = this;
    const weights = batch.vectors[WEIGHT];
    const ids = vectorAt(batch, this.slot);
    const { kinds } = await valuesOf(ids, false, this.terms);
    const view = await this.terms.view(ids);
    for (let at = 0; at < ids.length; at++) {
      const before = texts[groups[at]];
      if (before === null || kinds[at] === Kind.ERROR || kinds[at] === Kind.BLANK) {
        texts[groups[at]] = null;
        continue;
      }
      const part = view.lexicalText(at);
      const times = weights ? weights[at] : 1;
      this.bytes += times * (part.length + separator.length) + BYTES_PER_PART;
      this.reservation.require(this.bytes, "GROUP_CONCAT");
      const text = times === 1 ? part : part + (separator + part).repeat(times - 1);
      texts[groups[at]] = before === undefined ? text : before + separator + text;
    }
  }

  async results(from: number, to: number): Promise<Vector> {
    const { texts, terms } = this;
    const all = Array.from({ length: to - from }, (_, at) => `"${texts[from + at] ?? ""}"`);
    const ids = this.isOnlyRead ? Float64Array.from(all, (text) => terms.intern(text)) : await terms.encodeTexts(all);
    return ids.map((id, at) => (texts[from + at] === null ? UNBOUND : id));
  }
}
