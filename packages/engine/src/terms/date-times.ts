import { dayOfText, instantOfText, Tag, tagOf, wholeValueOf } from "@tartan/storage/ids";
import { newVector, type Vector } from "../batch/batch.ts";
import type { TermView } from "./query-terms.ts";
import { isInterned, SECONDS_PER_DAY } from "./values.ts";

/**
 * For each dateTime, the millisecond that it is in, with no term made; NaN for all else, and for rare forms. Two that
 * differ in this are ordered by it.
 */
export function instantsOf(view: TermView): Vector {
  return readEach(view, instantOfText, (id) => (isInlinedDateTime(id) ? wholeValueOf(id) * 1000 : Number.NaN));
}

/** Likewise the day that each dateTime or inlined date is written with, in days since 1970. */
export function daysOf(view: TermView): Vector {
  return readEach(view, dayOfText, (id) => {
    if (isInlinedDateTime(id)) return Math.floor(wholeValueOf(id) / SECONDS_PER_DAY);
    return tagOf(id) === Tag.date ? wholeValueOf(id) : Number.NaN;
  });
}

export function mayBeDateTime(id: number): boolean {
  return tagOf(id) === Tag.otherLiteral || isInlinedDateTime(id) || isInterned(id);
}

function isInlinedDateTime(id: number): boolean {
  const tag = tagOf(id);
  return tag === Tag.utcDateTime || tag === Tag.localDateTime;
}

function readEach(view: TermView, fromText: typeof instantOfText, fromId: (id: number) => number): Vector {
  const {
    ids,
    texts: { pages, starts, ends },
  } = view;
  const values = newVector(ids.length);
  for (let at = 0; at < ids.length; at++) {
    const id = ids[at];
    if (at > 0 && id === ids[at - 1]) values[at] = values[at - 1];
    else if (tagOf(id) === Tag.otherLiteral) values[at] = fromText(pages[at], starts[at], ends[at]);
    else if (isInterned(id)) {
      const texts = Buffer.from(view.localText(at));
      values[at] = fromText({ texts, words: new DataView(texts.buffer, texts.byteOffset) }, 0, texts.length);
    } else values[at] = fromId(id);
  }
  return values;
}
