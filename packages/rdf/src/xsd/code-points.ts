/** XSD strings are sequences of code points, and JavaScript's are sequences of UTF-16 units. */

const SURROGATE = /[\uD800-\uDFFF]/;
const HIGH_UNIT = /[\uD800-\uFFFF]/;

export function codePointLength(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  let length = 0;
  for (const _ of text) length++;
  return length;
}

/** Like `slice` with bounds that are not negative. */
export function sliceCodePoints(text: string, start: number, end: number): string {
  return SURROGATE.test(text) ? [...text].slice(start, end).join("") : text.slice(start, end);
}

/** A string that `<` orders as the code points of the text: surrogates trade places with the units above them. */
export function codePointSortKey(text: string): string {
  if (!HIGH_UNIT.test(text)) return text;
  return text.replace(new RegExp(HIGH_UNIT, "g"), (unit: string): string => {
    const code = unit.charCodeAt(0);
    return String.fromCharCode(code < 0xe000 ? code + 0x2000 : code - 0x800);
  });
}

export function compareCodePoints(left: string, right: string): number {
  if (left === right) return 0;
  return codePointSortKey(left) < codePointSortKey(right) ? -1 : 1;
}
