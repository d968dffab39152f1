import type { Dice } from "./dice.ts";
import { optional, type Part, type Phrase, phrase } from "./phrase.ts";
import { someLiteral, someTerm } from "./terms.ts";
import { DURATIONS, NEEDLES, NUMBERS, REGEXES, STRINGS, TIMES } from "./vocabulary.ts";

export interface ExpressionSource {
  readonly dice: Dice;
  variable(): string;
  /** The body of an EXISTS, where one may be nested. */
  readonly group?: () => Phrase;
}

const COMPARISONS = ["=", "=", "!=", "<", "<=", ">", ">="];
/** The engine must evaluate these anew for each solution, though their values never vary. */
const VOLATILE = ["STRLEN(STRUUID())", "isBlank(BNODE())", "(RAND() < 2)"];
const FUNCTIONS = "STR LANG DATATYPE ABS ROUND STRLEN UCASE YEAR IRI - xsd:integer xsd:decimal xsd:string".split(" ");
const RARER_FUNCTIONS =
  `YEAR MONTH HOURS TIMEZONE xsd:date xsd:dateTime xsd:gYear xsd:time xsd:dayTimeDuration fn:number
  fn:lower-case fn:adjust-dateTime-to-timezone afn:localname`.split(/\s+/);

export function someCondition(source: ExpressionSource, depth = 2): Phrase {
  const { dice, group } = source;
  const value = (): Phrase => someValue(source, depth - 1);
  const inner = (): Phrase => someCondition(source, depth - 1);
  const perhaps = (name: string, chance: number, text: string): string =>
    dice.chance(chance) ? `${name}(${text})` : text;
  const text = (): string => perhaps("LCASE", 0.25, perhaps("STR", 0.5, source.variable()));
  const needle = (): string => (dice.chance(0.7) ? `"${dice.pick(NEEDLES)}"` : dice.pick(STRINGS));
  const language = (): string => `"${dice.pick(["en", "en", "EN", "en-gb", "e", "*", ""])}"`;
  const nested = depth > 0 ? 1 : 0;
  const parts = dice.oneOf<Part[]>(
    [
      5,
      () => [
        "(",
        source.variable(),
        dice.pick(COMPARISONS),
        dice.chance(0.7) ? someLiteral(dice) : someTerm(dice),
        ")",
      ],
    ],
    [2, () => ["(", source.variable(), dice.pick(COMPARISONS), dice.pick(TIMES), ")"]],
    [4, () => ["(", value(), dice.pick(COMPARISONS), value(), ")"]],
    [3, () => [`${dice.pick(["", "!"])}BOUND(${source.variable()})`]],
    [2, () => [`${dice.pick(["isIRI", "isLiteral", "isNumeric", "isBlank"])}(`, value(), ")"]],
    [1, () => ["sameTerm(", value(), ",", value(), ")"]],
    [
      2,
      () => [
        "(",
        value(),
        dice.pick(["IN (", "NOT IN ("]),
        someTerm(dice),
        ...dice.several(0, 3, () => optional(",", someTerm(dice))),
        "))",
      ],
    ],
    [3, () => [`${dice.pick(["CONTAINS", "STRSTARTS", "STRENDS"])}(${text()}, ${needle()})`]],
    [3, () => [`REGEX(${text()}, "${dice.pick(REGEXES)}"${dice.pick(["", "", ', "i"', ', "s"', ', "m"'])})`]],
    [1, () => [`LANGMATCHES(LANG(${source.variable()}), ${language()})`]],
    [1, () => [`(LANG(${source.variable()}) = ${language()})`]],
    [1, () => [source.variable()]],
    [5 * nested, () => ["(", inner(), dice.pick(["&&", "||", "||"]), inner(), ")"]],
    [2 * nested, () => ["!(", inner(), ")"]],
    [group ? 7 : 0, () => [dice.pick(["EXISTS", "NOT EXISTS"]), group?.() ?? ""]],
  );
  return phrase("expression", ...parts);
}

/** Often gives a term that the data has too. */
export function someValue(source: ExpressionSource, depth = 2): Phrase {
  const { dice } = source;
  const inner = (): Phrase => someValue(source, depth - 1);
  const nested = depth > 0 ? 1 : 0;
  const parts = dice.oneOf<Part[]>(
    [7, () => [source.variable()]],
    [2, () => [dice.chance(0.8) ? someTerm(dice) : dice.pick(VOLATILE)]],
    [
      3 * nested,
      () => ["(", inner(), dice.pick(["+", "+", "-", "*", "/"]), dice.chance(0.6) ? dice.pick(NUMBERS) : inner(), ")"],
    ],
    [3 * nested, () => [`${dice.pick(FUNCTIONS)}(`, inner(), ")"]],
    [nested, () => [`${dice.pick(RARER_FUNCTIONS)}(`, inner(), ")"]],
    [nested, () => ["(", inner(), dice.pick(["+", "-", "-"]), dice.pick(dice.pick([DURATIONS, TIMES])), ")"]],
    [nested, () => ["IRI(STR(", inner(), "))"]],
    [nested, () => ["CONCAT(STR(", inner(), "),", dice.pick(STRINGS), ")"]],
    [2 * nested, () => ["COALESCE(", inner(), ",", inner(), ")"]],
    [nested, () => ["IF(", someCondition(source, depth - 1), ",", inner(), ",", inner(), ")"]],
    [nested, () => [someCondition(source, depth - 1)]],
  );
  return phrase("expression", ...parts);
}

/** A new blank node shows in the answer how often it was made. */
export function someAssigned(source: ExpressionSource): Part {
  return source.dice.chance(0.15) ? "BNODE()" : someValue(source);
}

export function someAggregate(source: ExpressionSource): Phrase {
  const { dice } = source;
  const distinct = dice.chance(0.3) ? optional("DISTINCT") : "";
  const operand = (): Phrase => someValue(source, dice.chance(0.3) ? 1 : 0);
  const parts = dice.oneOf<Part[]>(
    [3, () => ["COUNT(", distinct, "*)"]],
    [
      8,
      () => [
        `${dice.pick(["COUNT", "COUNT", "SUM", "SUM", "AVG", "MIN", "MAX", "SAMPLE"])}(`,
        distinct,
        operand(),
        ")",
      ],
    ],
    // The order of the parts is open, but their length is not.
    [1, () => ["STRLEN(GROUP_CONCAT(", distinct, operand(), optional('; SEPARATOR="--"'), "))"]],
  );
  return phrase("aggregate", ...parts);
}
