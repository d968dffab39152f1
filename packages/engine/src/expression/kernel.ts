import { EXPRESSION_KERNEL } from "../gen/expression-kernel.ts";
import { LOWER } from "./operations.ts";

type Constant =
  | "CELLS"
  | "REGISTERS"
  | "KINDS"
  | "NUMBERS"
  | "DETAILS"
  | "IDS"
  | "STARTS"
  | "ENDS"
  | "TEXTS"
  | "TEXT_BYTES"
  | "OFFSETS"
  | "BOUNDS"
  | "MOVES"
  | "STRETCHES";

/** These take the register to fill, those of their operands, and perhaps numbers that say what to do. */
export type Operation =
  | "adjustNumber"
  | "arithmetic"
  | "castToDate"
  | "castToNumber"
  | "changeCase"
  | "choose"
  | "coalesce"
  | "compare"
  | "concat"
  | "connect"
  | "equal"
  | "fill"
  | "isBound"
  | "isOfKind"
  | "language"
  | "languageMatches"
  | "length"
  | "lexicalForm"
  | "matches"
  | "not"
  | "sameTerm"
  | "search"
  | "substring"
  | "test"
  | "timePart";

/** What assembly/kernels.ts exports. A boolean is 0 or 1. */
interface Kernel
  extends Readonly<Record<Constant, { readonly value: number }>>,
    Readonly<Record<Operation, (...operands: number[]) => void>> {
  readonly memory: { readonly buffer: ArrayBuffer };
  begin(solutions: number): void;
  clear(register: number): void;
  roomFor(bytes: number): number;
  keepText(end: number): void;
  measure(register: number): void;
  readIds(register: number, hasValues: number): void;
  readTexts(register: number, shift: number): void;
  settle(register: number): number;
  writeTexts(register: number, once: number): void;
}

/** Node's types leave WebAssembly to the browser's. */
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { readonly exports: Kernel };
};

const NO_CHARACTER = 0xffff;
/** Its lower case depends on its place in a word. */
const CAPITAL_SIGMA = 0x3a3;

function inCase(code: number, wanted: number): number {
  const character = String.fromCharCode(code);
  const other = wanted === LOWER ? character.toLowerCase() : character.toUpperCase();
  return other.length > 1 || (wanted === LOWER && code === CAPITAL_SIGMA) ? NO_CHARACTER : other.charCodeAt(0);
}

/**
 * Its memory is scratch space for the whole thread, so nothing in it outlasts an `await`. It never grows: that would
 * detach a buffer, after which V8 checks every access to every typed array.
 */
export const kernel = new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(EXPRESSION_KERNEL, "base64")), {
  "letter-case": { inCase },
}).exports;

/** The most solutions that a register holds. */
export const CELLS = kernel.CELLS.value;
export const REGISTERS = kernel.REGISTERS.value;
export const END_OF_TEXTS = kernel.TEXTS.value + kernel.TEXT_BYTES.value;

/** In place of an id, as assembly/cells.ts and ids.ts describe them. */
export const UNNUMBERED = -1;
export const [OPEN_ID, NUMBER_ID, STRING_ID] = [-1, -2, -3];

const { buffer } = kernel.memory;

/** All the registers, by cell. */
export const cells = {
  kinds: new Uint8Array(buffer, kernel.KINDS.value, CELLS * REGISTERS),
  numbers: new Float64Array(buffer, kernel.NUMBERS.value, CELLS * REGISTERS),
  details: new Int32Array(buffer, kernel.DETAILS.value, CELLS * REGISTERS),
  ids: new Float64Array(buffer, kernel.IDS.value, CELLS * REGISTERS),
  starts: new Int32Array(buffer, kernel.STARTS.value, CELLS * REGISTERS),
  ends: new Int32Array(buffer, kernel.ENDS.value, CELLS * REGISTERS),
} as const;

/** The whole memory, by address. */
export const bytes: Buffer = Buffer.from(buffer);
export const words: DataView = new DataView(buffer);

export const offsets: Int32Array = new Int32Array(buffer, kernel.OFFSETS.value, CELLS + 1);

const bounds = new Float64Array(buffer, kernel.BOUNDS.value, 2);

/** It overwrites the first register. */
export function boundsOf(ids: Float64Array): { least: number; greatest: number } {
  let least = Number.POSITIVE_INFINITY;
  let greatest = 0;
  for (let from = 0; from < ids.length; from += CELLS) {
    const part = ids.length <= CELLS ? ids : ids.subarray(from, from + CELLS);
    cells.ids.set(part);
    kernel.begin(part.length);
    kernel.measure(0);
    least = Math.min(least, bounds[0]);
    greatest = Math.max(greatest, bounds[1]);
  }
  return { least, greatest };
}
