import { XSD } from "@tartan/rdf";
import { Kind } from "@tartan/storage/ids";
import type { Operation } from "./kernel.ts";
import { Need } from "./operands.ts";
import * as Do from "./operations.ts";

/** How the kernel computes a function. */
export interface KernelFunction {
  readonly operation: Operation;
  /** For each argument, what is needed of it, or how that follows from what is needed of the result. */
  readonly takes: readonly (number | "truth" | "passed" | "lexicalForm" | "compared" | "equated")[];
  /** They follow the operands. */
  readonly settings?: readonly number[];
  readonly givesTruth?: boolean;
}

export const TEXTS = Need.plainTexts | Need.languageTexts;
const VALUE = Need.values;

function kinds(...list: number[]): number {
  return list.reduce((bits, kind) => bits | (1 << kind), 0);
}

function computing(operation: Operation, takes: KernelFunction["takes"], ...settings: number[]): KernelFunction {
  return { operation, takes, settings };
}

function testing(operation: Operation, takes: KernelFunction["takes"], ...settings: number[]): KernelFunction {
  return { operation, takes, settings, givesTruth: true };
}

/** By name and number of arguments. Those that take any number are listed with two. */
export const KERNEL_FUNCTIONS: ReadonlyMap<string, KernelFunction> = new Map(
  Object.entries({
    "!": [testing("not", ["truth"])],
    "&&": [testing("connect", ["truth", "truth"], Kind.FALSE)],
    "||": [testing("connect", ["truth", "truth"], Kind.TRUE)],
    if: [computing("choose", ["truth", "passed", "passed"])],
    coalesce: [computing("coalesce", ["passed", "passed"])],
    bound: [testing("isBound", [0])],

    "=": [testing("equal", ["equated", "equated"])],
    sameterm: [testing("sameTerm", ["equated", "equated"])],
    "<": [testing("compare", ["compared", "compared"], Do.LESS)],
    "<=": [testing("compare", ["compared", "compared"], Do.LESS + Do.EQUAL)],
    ">": [testing("compare", ["compared", "compared"], Do.GREATER)],
    ">=": [testing("compare", ["compared", "compared"], Do.GREATER + Do.EQUAL)],

    isiri: [testing("isOfKind", [0], kinds(Kind.IRI), 0)],
    isblank: [testing("isOfKind", [0], kinds(Kind.BLANK), 0)],
    isliteral: [testing("isOfKind", [0], ~kinds(Kind.IRI, Kind.BLANK), 0)],
    isnumeric: [
      testing("isOfKind", [VALUE], kinds(Kind.INTEGER, Kind.DECIMAL, Kind.FLOAT, Kind.DOUBLE), kinds(Kind.OTHER)),
    ],

    "+": [computing("arithmetic", [VALUE, VALUE], Do.ADD)],
    "-": [computing("arithmetic", [VALUE, VALUE], Do.SUBTRACT)],
    "*": [computing("arithmetic", [VALUE, VALUE], Do.MULTIPLY)],
    "/": [computing("arithmetic", [VALUE, VALUE], Do.DIVIDE)],
    neg: [computing("adjustNumber", [VALUE], Do.NEGATE)],
    abs: [computing("adjustNumber", [VALUE], Do.ABS)],
    ceil: [computing("adjustNumber", [VALUE], Do.CEIL)],
    floor: [computing("adjustNumber", [VALUE], Do.FLOOR)],
    round: [computing("adjustNumber", [VALUE], Do.ROUND)],

    [`${XSD}integer`]: [computing("castToNumber", [VALUE | Need.plainTexts], Kind.INTEGER)],
    [`${XSD}decimal`]: [computing("castToNumber", [VALUE | Need.plainTexts], Kind.DECIMAL)],
    [`${XSD}float`]: [computing("castToNumber", [VALUE | Need.plainTexts], Kind.FLOAT)],
    [`${XSD}double`]: [computing("castToNumber", [VALUE | Need.plainTexts], Kind.DOUBLE)],
    [`${XSD}date`]: [computing("castToDate", [VALUE])],
    [`${XSD}string`]: [computing("lexicalForm", ["lexicalForm"], 1)],

    year: [computing("timePart", [VALUE], Do.YEARS)],
    month: [computing("timePart", [VALUE], Do.MONTHS)],
    day: [computing("timePart", [VALUE], Do.DAYS)],
    hours: [computing("timePart", [VALUE], Do.HOURS)],
    minutes: [computing("timePart", [VALUE], Do.MINUTES)],
    seconds: [computing("timePart", [VALUE], Do.SECONDS)],

    str: [computing("lexicalForm", ["lexicalForm"], 0)],
    lang: [computing("language", [Need.languageTexts])],
    langmatches: [testing("languageMatches", [Need.plainTexts, Need.plainTexts])],
    strlen: [computing("length", [TEXTS])],
    substr: [computing("substring", [TEXTS, VALUE], -1), computing("substring", [TEXTS, VALUE, VALUE])],
    lcase: [computing("changeCase", [TEXTS], Do.LOWER)],
    ucase: [computing("changeCase", [TEXTS], Do.UPPER)],
    contains: [testing("search", [TEXTS, TEXTS], Do.CONTAINS)],
    strstarts: [testing("search", [TEXTS, TEXTS], Do.STARTS_WITH)],
    strends: [testing("search", [TEXTS, TEXTS], Do.ENDS_WITH)],
    strbefore: [computing("search", [TEXTS, TEXTS], Do.BEFORE)],
    strafter: [computing("search", [TEXTS, TEXTS], Do.AFTER)],
    concat: [computing("concat", [TEXTS, TEXTS])],
  }).flatMap(([name, forms]) => forms.map((form) => [`${name} ${form.takes.length}`, form])),
);
