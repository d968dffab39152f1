// What a term is to an expression. The engine's WebAssembly imports this file too, so it holds only plain numbers.

export const FALSE = 0;
export const TRUE = 1;
/** An unbound variable too. */
export const ERROR = 2;
/** Only the general evaluator, which works on decoded terms, can tell. */
export const OPEN = 3;
/** From here to `DOUBLE`, in the order of promotion. The detail of an exact number is its count of fraction digits. */
export const INTEGER = 4;
export const DECIMAL = 5;
export const FLOAT = 6;
export const DOUBLE = 7;
/** From here to `DATE_TIME`, the number is microseconds since 1970 in UTC, and the detail is the zone. */
export const YEAR = 8;
export const DATE = 9;
export const DATE_TIME = 10;
/** Any other typed literal, and one whose value has not been read. */
export const OTHER = 11;
export const STRING = 12;
export const LANGUAGE_STRING = 13;
export const IRI = 14;
export const BLANK = 15;

/** A zone is its minutes ahead of UTC plus this, and 0 is no zone. */
export const ZONE_BIAS = 1024;
/** A bit of the detail: the value has more digits than the number holds. An exact number then has no count of them. */
export const ROUGH = 2048;
/** The digits of an exact number that is not rough, read as a whole number, are below this. */
export const EXACT_LIMIT = 1e15;
/** The greatest power of ten that a double holds exactly. */
export const MOST_FRACTION_DIGITS = 22;
