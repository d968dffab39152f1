import type { Dice } from "./dice.ts";
import { type ExpressionSource, someAggregate, someAssigned, someCondition, someValue } from "./expressions.ts";
import { optional, type Part, type Phrase, phrase } from "./phrase.ts";
import { someGraph, someNode, someObject, somePredicate, someTerm } from "./terms.ts";
import { ATTRIBUTES, LINKS } from "./vocabulary.ts";

const NODE_VARIABLES = ["?a", "?b", "?c", "?d"];
const VALUE_VARIABLES = ["?x", "?y"];

/** Makes the patterns of one request. Scopes share a few variables, so that every way of mixing them up is tried. */
export class Patterns {
  private readonly dice: Dice;
  /** Every mention so far, so that later choices favour the variables in use. */
  private readonly mentions: string[] = [];
  private aliases = 0;

  constructor(dice: Dice) {
    this.dice = dice;
  }

  /** Usually one of those mentioned since `start`. */
  variable(start = 0): string {
    const recent = this.mentions.slice(this.dice.chance(0.8) ? start : 0);
    return this.dice.pick(
      recent.length > 0 && this.dice.chance(0.95) ? recent : [...NODE_VARIABLES, ...VALUE_VARIABLES],
    );
  }

  group(depth: number): Phrase {
    const { dice } = this;
    const start = this.mentions.length;
    const first = dice.chance(0.75) ? this.triples() : this.element(depth, start);
    const rest = dice.several(0, Math.min(depth + 1, 3), () => this.element(depth, start));
    return phrase("group", "{", ...[first, ...rest].map((element) => optional(element)), "}");
  }

  select(depth: number, dataset: Part = ""): Phrase {
    const { dice } = this;
    const start = this.mentions.length;
    const where = this.group(depth);
    const source = this.source(Math.min(depth, 1), start);
    const { items, names, grouping } = dice.chance(0.3) ? this.aggregation(source) : this.projection(source);
    const ordered = dice.chance(0.3);
    const keys = names.length > 0 ? names : [...new Set(this.mentions.slice(start))];
    const order = ordered
      ? this.order(grouping === "" ? source : { dice, variable: () => dice.pick(names) }, keys)
      : "";
    const slice = dice.chance(ordered ? 0.7 : 0.03)
      ? [optional(`LIMIT ${dice.between(0, 6)}`), dice.chance(0.4) ? optional(`OFFSET ${dice.between(1, 3)}`) : ""]
      : [];
    const values = dice.chance(0.04) ? optional(this.values()) : "";
    this.mentions.push(...names);
    const distinct = dice.chance(0.25) ? optional("DISTINCT") : "";
    return phrase("", "SELECT", distinct, ...items, dataset, "WHERE", where, grouping, order, ...slice, values);
  }

  private element(depth: number, start: number): Phrase {
    const { dice } = this;
    const inner = (): Phrase => this.group(depth - 1);
    const nested = depth > 0 ? 1 : 0;
    const parts = dice.oneOf<Part[]>(
      [4, () => [this.triples()]],
      [2, () => [this.end(), somePath(dice, 2), this.end(), "."]],
      [4, () => ["FILTER(", someCondition(this.source(depth, start)), ")"]],
      [2, () => ["BIND(", someAssigned(this.source(depth, start)), "AS", this.unbound(start), ")"]],
      [1, () => [this.values()]],
      [5 * nested, () => ["OPTIONAL", inner()]],
      [3 * nested, () => [inner(), ...dice.several(1, 2, () => optional("UNION", inner()))]],
      [2 * nested, () => ["MINUS", inner()]],
      [
        3 * nested,
        () => ["GRAPH", dice.chance(0.7) ? this.mention(["?g", "?g", "?h", "?a"]) : someGraph(dice), inner()],
      ],
      [2 * nested, () => ["{", this.select(depth - 1), "}"]],
      [nested, () => [inner()]],
    );
    return phrase("element", ...parts);
  }

  /** Stars, chains and cycles. */
  private triples(): Phrase {
    const { dice } = this;
    let subject = this.subject();
    const triples = dice.several(1, dice.pick([1, 1, 2, 2, 4]), () => {
      const predicate = dice.chance(0.1) ? this.mention(["?p", "?p", "?b"]) : somePredicate(dice);
      const variables = LINKS.includes(predicate) || dice.chance(0.1) ? NODE_VARIABLES : VALUE_VARIABLES;
      const unused = variables.filter((name) => name !== subject && !this.mentions.slice(-3).includes(name));
      const object = dice.oneOf(
        [11, () => this.mention(unused.length > 0 ? unused : variables)],
        [2, () => this.mention(variables)],
        [2, () => someObject(dice, predicate)],
        [1, () => "[]"],
      );
      const triple = optional(subject, predicate, object, ".");
      if (dice.chance(0.5)) subject = NODE_VARIABLES.includes(object) ? object : this.subject();
      return triple;
    });
    return phrase("element", ...triples);
  }

  private subject(): string {
    const used = this.mentions.filter((name) => NODE_VARIABLES.includes(name));
    if (this.dice.chance(0.1)) return someNode(this.dice);
    return this.mention(used.length > 0 && this.dice.chance(0.8) ? used : NODE_VARIABLES);
  }

  private end(): string {
    if (this.dice.chance(0.25)) return this.dice.chance(0.8) ? someNode(this.dice) : someTerm(this.dice);
    return this.mention(this.dice.chance(0.8) ? NODE_VARIABLES : VALUE_VARIABLES);
  }

  private values(): Phrase {
    const { dice } = this;
    const names = [...new Set(dice.several(1, 2, () => this.mention([...NODE_VARIABLES, ...VALUE_VARIABLES])))];
    const cell = (name: string): string => {
      if (dice.chance(0.2)) return "UNDEF";
      return NODE_VARIABLES.includes(name) ? someNode(dice) : someObject(dice, dice.pick(ATTRIBUTES));
    };
    const solutions = dice.several(dice.chance(0.1) ? 0 : 1, 4, () => optional("(", ...names.map(cell), ")"));
    return phrase("", "VALUES (", ...names, ") {", ...solutions, "}");
  }

  private projection(source: ExpressionSource): Selection {
    if (this.dice.chance(0.4)) return { items: ["*"], names: [], grouping: "" };
    const plain = [...new Set(this.dice.several(1, 4, source.variable))];
    const computed = this.dice.chance(0.25) ? [this.assignment(someValue(source))] : [];
    return selection(plain, computed, "");
  }

  private aggregation(source: ExpressionSource): Selection {
    const { dice } = this;
    const plain = [...new Set(dice.several(0, 2, source.variable))];
    const computed = dice.chance(0.2) ? [this.assignment(someValue(source, 1))] : [];
    const keys = [...plain, ...computed.map((key) => key.text)].map((key) => optional(key));
    const having = dice.chance(0.2)
      ? optional("HAVING (", someAggregate(source), dice.pick([">", "<=", "!="]), "1 )")
      : "";
    const grouping = phrase("", keys.length > 0 ? optional("GROUP BY", ...keys) : "", having);
    const selected = [...plain, ...computed.map((key) => key.name)].filter(() => dice.chance(0.85));
    return selection(
      selected,
      dice.several(1, 2, () => this.assignment(someAggregate(source))),
      grouping,
    );
  }

  /** Mostly ends with every selected variable, so that a slice has one right answer. */
  private order(source: ExpressionSource, names: readonly string[]): Phrase {
    const { dice } = this;
    const keys = [
      ...dice.several(1, 2, () => someValue(source, dice.chance(0.3) ? 1 : 0)),
      ...(dice.chance(0.8) ? names : []),
    ];
    return optional("ORDER BY", ...keys.map((key) => optional(dice.pick(["ASC(", "DESC("]), key, ")")));
  }

  private assignment(expression: Phrase): Assignment {
    const name = `?r${this.aliases++}`;
    return { name, text: phrase("", "(", expression, "AS", name, ")") };
  }

  /** A variable that BIND may assign. One that other groups use makes computed terms join with stored ones. */
  private unbound(start: number): string {
    const free = [...VALUE_VARIABLES, ...NODE_VARIABLES].filter((name) => !this.mentions.includes(name, start));
    return this.mention([...free, `?r${this.aliases++}`]);
  }

  private source(depth: number, start: number): ExpressionSource {
    return {
      dice: this.dice,
      variable: () => this.variable(start),
      group: depth > 0 ? () => this.group(depth - 1) : undefined,
    };
  }

  private mention(names: readonly string[]): string {
    const name = this.dice.pick(names);
    this.mentions.push(name);
    return name;
  }
}

interface Assignment {
  readonly name: string;
  readonly text: Phrase;
}

interface Selection {
  readonly items: readonly Part[];
  readonly names: readonly string[];
  readonly grouping: Part;
}

function selection(plain: readonly string[], computed: readonly Assignment[], grouping: Part): Selection {
  return {
    items: [...plain, ...computed.map(({ text }) => text)].map((item) => optional(item)),
    names: [...plain, ...computed.map(({ name }) => name)],
    grouping,
  };
}

function somePath(dice: Dice, depth: number): Phrase {
  const inner = (): Phrase => somePath(dice, depth - 1);
  const member = (): string => dice.pick(["", "", "^"]) + somePredicate(dice);
  const nested = depth > 0 ? 1 : 0;
  const parts = dice.oneOf<Part[]>(
    [depth < 2 ? 6 : 0, () => [dice.chance(0.7) ? dice.pick(LINKS) : somePredicate(dice)]],
    [1, () => ["!(", dice.several(1, 3, member).join("|"), ")"]],
    [5 * nested, () => ["(", inner(), `)${dice.pick(["*", "+", "?"])}`]],
    [4 * nested, () => ["(", inner(), dice.pick(["/", "|"]), inner(), ")"]],
    [nested, () => ["^(", inner(), ")"]],
  );
  return phrase("path", ...parts);
}
