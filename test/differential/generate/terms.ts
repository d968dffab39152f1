import type { Dice } from "./dice.ts";
import {
  ABSENT,
  ATTRIBUTES,
  CLASSES,
  DURATIONS,
  GRAPHS,
  LINKS,
  NODES,
  NUMBERS,
  OTHER_LITERALS,
  STRINGS,
  TIMES,
} from "./vocabulary.ts";

export function someLiteral(dice: Dice): string {
  return dice.pick(dice.pick([NUMBERS, NUMBERS, NUMBERS, STRINGS, STRINGS, OTHER_LITERALS, TIMES, TIMES, DURATIONS]));
}

export function someNode(dice: Dice): string {
  return dice.chance(0.05) ? dice.pick([ABSENT, ...LINKS, ...CLASSES, ...GRAPHS]) : dice.pick(NODES);
}

export function someTerm(dice: Dice): string {
  return dice.chance(0.5) ? someNode(dice) : someLiteral(dice);
}

export function someGraph(dice: Dice): string {
  return dice.chance(0.1) ? ABSENT : dice.pick(GRAPHS);
}

export function somePredicate(dice: Dice): string {
  return dice.pick([...LINKS, ...LINKS, ...ATTRIBUTES, "a"]);
}

/** An object of the kind that the predicate usually has. */
export function someObject(dice: Dice, predicate: string): string {
  if (dice.chance(0.1)) return someTerm(dice);
  if (predicate === "a") return dice.pick(CLASSES);
  if (predicate === ATTRIBUTES[0]) return dice.pick(NUMBERS);
  return ATTRIBUTES.includes(predicate) ? someLiteral(dice) : someNode(dice);
}

/** One statement, in the syntax that TriG and INSERT DATA share. */
export function someQuad(dice: Dice, blankNodes: readonly string[] = []): string {
  const orBlank = (term: string): string => (blankNodes.length > 0 && dice.chance(0.15) ? dice.pick(blankNodes) : term);
  const predicate = somePredicate(dice);
  const triple = dice.chance(0.03)
    ? `${dice.pick(CLASSES)} <http://www.w3.org/2000/01/rdf-schema#subClassOf> ${dice.pick(CLASSES)} .`
    : `${orBlank(someNode(dice))} ${predicate} ${orBlank(someObject(dice, predicate))} .`;
  const quad = dice.chance(0.35) ? `GRAPH ${dice.pick(GRAPHS)} { ${triple} }` : triple;
  return quad.replace(ABSENT, NODES[0]);
}
