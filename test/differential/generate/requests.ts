import type { Dice } from "./dice.ts";
import { Patterns } from "./patterns.ts";
import { optional, type Part, type Phrase, phrase } from "./phrase.ts";
import { someGraph, someNode, someObject, somePredicate, someQuad } from "./terms.ts";
import { NODES } from "./vocabulary.ts";

/** Statements as `someQuad` gives them. */
export function someData(dice: Dice): string[] {
  const blankNodes = dice.chance(0.25) ? ["_:m", "_:n"] : [];
  return dice.several(0, dice.pick([12, 60, 60, 90]), () => someQuad(dice, blankNodes));
}

export function someQuery(dice: Dice): Phrase {
  const patterns = new Patterns(dice);
  const depth = dice.pick([0, 1, 1, 2, 2, 3]);
  const dataset = dice.chance(0.1) ? someDataset(dice, "FROM") : "";
  if (dice.chance(0.04)) {
    const triples = dice.several(1, 2, () => optional(templateTriple(dice, patterns, false)));
    return phrase("", "CONSTRUCT", dataset, "WHERE {", ...triples, "}");
  }
  if (dice.chance(0.88)) return patterns.select(depth, dataset);
  const where = patterns.group(depth);
  const head = dice.oneOf<Part[]>(
    [1, () => ["ASK"]],
    [2, () => ["CONSTRUCT {", ...dice.several(1, 3, () => optional(templateTriple(dice, patterns, true))), "}"]],
    [1, () => ["DESCRIBE", optional(patterns.variable()), optional(someNode(dice))]],
  );
  return phrase("", ...head, dataset, "WHERE", where);
}

/** The same query about other nodes, for which the planner may reuse its plan. */
export function siblingOf(query: Phrase): Phrase {
  const next = (name: string): string =>
    NODES.includes(name) ? NODES[(NODES.indexOf(name) + 1) % NODES.length] : name;
  const parts = query.parts.map((part) => (typeof part === "string" ? part.replace(/:\w+/g, next) : siblingOf(part)));
  return { ...query, parts };
}

/** `data` is what was loaded, so that deletions often find something. */
export function someUpdate(dice: Dice, data: readonly string[]): Phrase {
  return phrase("", ...dice.several(1, dice.pick([1, 3]), () => optional(...someOperation(dice, data), ";")));
}

function someOperation(dice: Dice, data: readonly string[]): Part[] {
  const ground = data.filter((quad) => !quad.includes("_:"));
  const quads = (share: number): Phrase[] =>
    dice.several(1, 8, () => optional(ground.length > 0 && dice.chance(share) ? dice.pick(ground) : someQuad(dice)));
  const silent = dice.chance(0.5) ? optional("SILENT") : "";
  const single = (): string => (dice.chance(0.3) ? "DEFAULT" : `GRAPH ${someGraph(dice)}`);
  const patterns = new Patterns(dice);
  return dice.oneOf<Part[]>(
    [5, () => ["INSERT DATA {", ...quads(0.3), "}"]],
    [4, () => ["DELETE DATA {", ...quads(0.8), "}"]],
    [7, () => modification(dice, patterns)],
    [2, () => ["DELETE WHERE {", ...template(dice, patterns, false), "}"]],
    [2, () => [dice.pick(["ADD", "COPY", "MOVE"]), silent, single(), "TO", single()]],
    [1, () => [dice.pick(["CLEAR", "DROP"]), silent, dice.chance(0.2) ? "NAMED" : single()]],
    [1, () => ["CREATE", silent, "GRAPH", someGraph(dice)]],
  );
}

function modification(dice: Dice, patterns: Patterns): Part[] {
  const where = patterns.group(dice.between(0, 1));
  return [
    dice.chance(0.2) ? optional("WITH", someGraph(dice)) : "",
    dice.chance(0.6) ? optional("DELETE {", ...template(dice, patterns, false), "}") : "",
    optional("INSERT {", ...(dice.chance(0.8) ? template(dice, patterns, true) : []), "}"),
    dice.chance(0.15) ? someDataset(dice, "USING") : "",
    "WHERE",
    where,
  ];
}

function template(dice: Dice, patterns: Patterns, withBlankNodes: boolean): Phrase[] {
  return dice.several(1, 2, () => {
    const triple = templateTriple(dice, patterns, withBlankNodes);
    return dice.chance(0.3)
      ? optional("GRAPH", dice.chance(0.3) ? "?g" : someGraph(dice), "{", triple, "}")
      : optional(triple);
  });
}

function templateTriple(dice: Dice, patterns: Patterns, withBlankNodes: boolean): string {
  const predicate = dice.chance(0.1) ? patterns.variable() : somePredicate(dice);
  const term = (constant: string): string =>
    dice.oneOf([14, () => patterns.variable()], [5, () => constant], [withBlankNodes ? 1 : 0, () => "_:new"]);
  return `${term(someNode(dice))} ${predicate} ${term(someObject(dice, predicate))} .`;
}

function someDataset(dice: Dice, keyword: "FROM" | "USING"): Phrase {
  return optional(...dice.several(1, 4, () => optional(keyword, dice.chance(0.4) ? "NAMED" : "", someGraph(dice))));
}
