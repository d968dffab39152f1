// AssemblyScript. `make generate` compiles it into src/gen/expression-kernel.ts.
export { MOVES, matches, STRETCHES } from "./automaton";
export {
  begin,
  CELLS,
  clear,
  DETAILS,
  ENDS,
  IDS,
  KINDS,
  keepText,
  NUMBERS,
  REGISTERS,
  roomFor,
  STARTS,
  TEXT_BYTES,
  TEXTS,
} from "./cells";
export { compare, equal, sameTerm } from "./comparisons";
export { BOUNDS, measure, readIds, settle } from "./ids";
export { changeCase } from "./letter-case";
export { choose, coalesce, connect, fill, isBound, isOfKind, not, test } from "./logic";
export { adjustNumber, arithmetic, castToNumber } from "./numbers";
export { concat, language, languageMatches, length, lexicalForm, search, substring } from "./strings";
export { OFFSETS, readTexts, writeTexts } from "./term-texts";
export { castToDate, timePart } from "./times";
