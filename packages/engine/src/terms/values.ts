import { DECIMAL_SCALE, millionthsOf, TAG_UNIT, Tag, tagOf, wholeValueOf } from "@tartan/storage/ids";

/** Query-local ids are of three kinds, in this order. */
export const INTERNED_BASE = Tag.queryLocal * TAG_UNIT;
export const TRANSIENT_BASE = INTERNED_BASE + TAG_UNIT / 4;
export const BLANK_BASE = INTERNED_BASE + TAG_UNIT / 2;

export const SECONDS_PER_DAY = 86_400;

/** Whether the id stands for a text that only this process has numbered. */
export function isInterned(id: number): boolean {
  return id >= INTERNED_BASE && id < TRANSIENT_BASE;
}

export function isTransient(id: number): boolean {
  return id >= TRANSIENT_BASE && id < BLANK_BASE;
}

/** Inlined numbers have so few digits that distinct ones are distinct as doubles. NaN for any other id. */
export function numberOf(id: number): number {
  const tag = tagOf(id);
  if (tag === Tag.integer) return wholeValueOf(id);
  return tag === Tag.decimal ? millionthsOf(id) / DECIMAL_SCALE : Number.NaN;
}

/** Negative, zero or positive as the values are ordered; NaN unless both are inlined, and of one kind. */
export function compareInlined(left: number, right: number): number {
  const tag = tagOf(left);
  const isOrderedById = tag === tagOf(right) && tag >= Tag.integer && tag <= Tag.localDateTime && tag !== Tag.decimal;
  return isOrderedById ? left - right : numberOf(left) - numberOf(right);
}
