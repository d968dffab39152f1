import type { PageTexts } from "@tartan/storage";

/** From here on, a native copy repays what calling it costs. */
const LONG_TEXT = 512;

/**
 * Gives the position after the copy. `words` is a view of `target`. It copies whole words, and so up to `WORD_OVERRUN`
 * bytes too many. No eight bytes of UTF-8 spell a NaN, so a double carries them unchanged.
 */
export function copyText(
  page: PageTexts,
  start: number,
  end: number,
  target: Buffer,
  words: DataView,
  at: number,
): number {
  if (end - start >= LONG_TEXT) return at + page.texts.copy(target, at, start, end);
  const source = page.words;
  for (let from = start, to = at; from < end; from += 8, to += 8)
    words.setFloat64(to, source.getFloat64(from, true), true);
  return at + end - start;
}
