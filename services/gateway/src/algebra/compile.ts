import {
  Comparator,
  type Condition,
  type GraphExpression,
  type Operands,
  type PatternTerm,
  type Projection,
} from "@tartan/proto/public/algebra";
import { TartanError } from "@tartan/runtime";
import { termTextOfMessage } from "../grpc/terms.ts";

/** The place of one triple pattern in a matched graph. Its terms are SPARQL variables, some of them parameters. */
export interface Slot {
  readonly terms: readonly string[];
  /** A variable that is bound exactly in the solutions that have this triple. Absent when all have it. */
  readonly guard?: string;
}

/** A SELECT, and how each of its solutions stands for a graph. */
export interface CompiledMatch {
  readonly text: string;
  /** Every constant, as term text by variable name. No part of the request is written into `text`. */
  readonly parameters: Record<string, string>;
  readonly slots: readonly Slot[];
}

interface Fragment {
  /** The inside of a group graph pattern. */
  readonly body: string;
  readonly slots: readonly Slot[];
}

/** The algebra's variable names to SPARQL variables. What a projection or a set operation hides has its own. */
type Scope = Map<string, string>;

/** Comparing two graphs takes a test for each pair of their slots. */
const MAX_PATTERNS = 256;

const OPERATORS: Partial<Record<Comparator, string>> = {
  [Comparator.EQUAL]: "=",
  [Comparator.NOT_EQUAL]: "!=",
  [Comparator.LESS]: "<",
  [Comparator.LESS_OR_EQUAL]: "<=",
  [Comparator.GREATER]: ">",
  [Comparator.GREATER_OR_EQUAL]: ">=",
};

/** Compiles big3store's algebra of RDF graphs to SPARQL, and so to the same operators. */
export function compileMatch(expression: GraphExpression | undefined): CompiledMatch {
  return new Compiler().compile(expression);
}

class Compiler {
  readonly #constants = new Map<string, string>();
  readonly #parameters: Record<string, string> = {};
  #variables = 0;
  #patterns = 0;

  compile(expression: GraphExpression | undefined): CompiledMatch {
    const { body, slots } = this.#expression(expression, new Map());
    return { text: `SELECT ${this.#selection(this.#outputs(slots))} { ${body} }`, parameters: this.#parameters, slots };
  }

  #expression(expression: GraphExpression | undefined, scope: Scope): Fragment {
    const operation = expression?.operation;
    switch (operation?.case) {
      case "pattern": {
        if (++this.#patterns > MAX_PATTERNS) {
          throw new TartanError("limit-exceeded", `an expression may have at most ${MAX_PATTERNS} patterns`);
        }
        const { subject, predicate, object } = operation.value;
        const terms = [subject, predicate, object].map((term) => this.#term(term, scope));
        return { body: `${terms.join(" ")} .`, slots: [{ terms }] };
      }
      case "select": {
        const { body, slots } = this.#expression(operation.value.input, scope);
        return { body: `{ ${body} FILTER(${this.#condition(operation.value.condition, scope, slots)}) }`, slots };
      }
      case "project":
        return this.#project(operation.value, scope);
      case "join": {
        const [left, right] = this.#operands(operation.value, scope, scope);
        return { body: `{ ${left.body} } { ${right.body} }`, slots: [...left.slots, ...right.slots] };
      }
      case "leftJoin": {
        const [left, unguarded] = this.#operands(operation.value, scope, scope);
        const right = this.#guarded(unguarded);
        return { body: `${left.body} OPTIONAL { ${right.body} }`, slots: [...left.slots, ...right.slots] };
      }
      case "union": {
        const [left, right] = this.#operands(operation.value, scope, scope).map((side) => this.#guarded(side));
        return { body: `{ ${left.body} } UNION { ${right.body} }`, slots: [...left.slots, ...right.slots] };
      }
      case "intersection":
      case "difference": {
        const [left, right] = this.#operands(operation.value, scope, new Map());
        return this.#compare(left, right, operation.case);
      }
      default:
        throw malformed("an expression has no operation");
    }
  }

  #operands({ left, right }: Operands, leftScope: Scope, rightScope: Scope): Fragment[] {
    return [this.#expression(left, leftScope), this.#expression(right, rightScope)];
  }

  /** Marks the solutions of a fragment, for a place where some solutions come from elsewhere. */
  #guarded({ body, slots }: Fragment): Fragment {
    if (slots.every((slot) => slot.guard)) return { body, slots };
    const guard = this.#fresh();
    return { body: `${body} BIND(1 AS ${guard})`, slots: slots.map((slot) => ({ guard, ...slot })) };
  }

  /** A variable stays bound only where a triple that holds it stays. A graph left with no triple is dropped. */
  #project({ input, variables }: Projection, outer: Scope): Fragment {
    const inner: Scope = new Map();
    const { body, slots } = this.#expression(input, inner);
    const renamed = new Map(variables.map((name) => [this.#known(name, inner, slots), this.#variable(name, outer)]));
    const kept = slots.filter((slot) => slot.terms.every((term) => this.#isConstant(term) || renamed.has(term)));
    if (kept.length === 0) throw malformed("a projection keeps no triple: it must name every variable of some pattern");

    const selected = this.#outputs(kept).map((variable) => {
      if (!renamed.has(variable)) return variable;
      const present = anyPresent(kept.filter((slot) => slot.terms.includes(variable)));
      const value = present === "true" ? variable : `IF(${present}, ${variable}, ${this.#fresh()})`;
      return `(${value} AS ${renamed.get(variable)})`;
    });
    return {
      body: `{ SELECT DISTINCT ${this.#selection(selected)} { ${body} FILTER(${anyPresent(kept)}) } }`,
      slots: kept.map((slot) => ({ ...slot, terms: slot.terms.map((term) => renamed.get(term) ?? term) })),
    };
  }

  /**
   * Equal graphs may hold their triples in different slots. So the left graph's first triple is
   * joined with each triple of the right graphs, and only those pairs are compared in full.
   */
  #compare(left: Fragment, right: Fragment, operation: "intersection" | "difference"): Fragment {
    const anchor = [this.#fresh(), this.#fresh(), this.#fresh()];
    const bindAnchor = (value: (position: number) => string): string =>
      anchor.map((variable, position) => `BIND(${value(position)} AS ${variable})`).join(" ");
    const [choice, unbound] = [this.#fresh(), this.#fresh()];
    const termIf = (test: string, slot: Slot, position: number): string =>
      test === "true" ? slot.terms[position] : `IF(${test}, ${slot.terms[position]}, ${unbound})`;

    const first = bindAnchor((position) =>
      coalesce(left.slots.map((slot) => termIf(anyPresent([slot]), slot, position))),
    );
    const each = bindAnchor((position) =>
      coalesce(
        right.slots.map((slot, index) => termIf(`${choice} = ${index} && ${anyPresent([slot])}`, slot, position)),
      ),
    );
    const choices = `VALUES ${choice} { ${right.slots.map((_, index) => index).join(" ")} }`;
    const candidates = `{ { ${right.body} } ${choices} ${each} FILTER(BOUND(${anchor[0]})) }`;
    const equal = `FILTER(${contained(left.slots, right.slots)} && ${contained(right.slots, left.slots)})`;
    const comparison =
      operation === "intersection"
        ? `${candidates} ${equal}`
        : `OPTIONAL { ${candidates} ${equal} } FILTER(!BOUND(${choice}))`;
    const select = this.#selection(this.#outputs(left.slots));
    return { body: `{ SELECT DISTINCT ${select} { { ${left.body} ${first} } ${comparison} } }`, slots: left.slots };
  }

  #condition(condition: Condition | undefined, scope: Scope, slots: readonly Slot[]): string {
    const kind = condition?.kind;
    switch (kind?.case) {
      case "comparison": {
        const operator = OPERATORS[kind.value.comparator];
        if (operator === undefined) throw malformed("a comparison has no comparator");
        const [left, right] = [kind.value.left, kind.value.right].map((term) =>
          term?.kind.case === "variable" ? this.#known(term.kind.value, scope, slots) : this.#term(term, scope),
        );
        // The algebra's logic has two values.
        return `COALESCE(${left} ${operator} ${right}, false)`;
      }
      case "all":
      case "any": {
        const parts = kind.value.conditions.map((part) => this.#condition(part, scope, slots));
        return kind.case === "all" ? all(parts) : any(parts);
      }
      case "negation":
        return `!(${this.#condition(kind.value, scope, slots)})`;
      default:
        throw malformed("a condition is empty");
    }
  }

  #term(term: PatternTerm | undefined, scope: Scope): string {
    if (term?.kind.case === "variable") return this.#variable(term.kind.value, scope);
    if (term?.kind.case !== "term") throw malformed("a pattern or a comparison lacks a term");
    const text = termTextOfMessage(term.kind.value);
    const variable = this.#constants.get(text) ?? this.#fresh();
    this.#constants.set(text, variable);
    this.#parameters[variable.slice(1)] = text;
    return variable;
  }

  #variable(name: string, scope: Scope): string {
    const variable = scope.get(name) ?? this.#fresh();
    scope.set(name, variable);
    return variable;
  }

  #known(name: string, scope: Scope, slots: readonly Slot[]): string {
    const variable = scope.get(name);
    if (variable !== undefined && slots.some((slot) => slot.terms.includes(variable))) return variable;
    throw malformed(`?${name} is in no pattern of the graphs that it is applied to`);
  }

  /** What a solution must give for its graph to be known. */
  #outputs(slots: readonly Slot[]): string[] {
    const variables = slots.flatMap(({ terms, guard }) => (guard ? [...terms, guard] : terms));
    return [...new Set(variables)].filter((variable) => !this.#isConstant(variable));
  }

  /** SPARQL cannot select nothing, which is all there is to select from patterns without variables. */
  #selection(items: readonly string[]): string {
    return items.join(" ") || `(1 AS ${this.#fresh()})`;
  }

  #isConstant(variable: string): boolean {
    return variable.slice(1) in this.#parameters;
  }

  #fresh(): string {
    return `?v${this.#variables++}`;
  }
}

/** Every triple in the `inner` slots is in one of the `outer` slots. */
function contained(inner: readonly Slot[], outer: readonly Slot[]): string {
  const same = (one: Slot, other: Slot): string =>
    all([anyPresent([other]), ...one.terms.map((term, position) => `sameTerm(${term}, ${other.terms[position]})`)]);
  return all(inner.map((one) => any([`!${anyPresent([one])}`, ...outer.map((other) => same(one, other))])));
}

function anyPresent(slots: readonly Slot[]): string {
  return slots.every((slot) => slot.guard) ? any(slots.map((slot) => `BOUND(${slot.guard})`)) : "true";
}

function all(parts: readonly string[]): string {
  return `(${parts.join(" && ") || "true"})`;
}

function any(parts: readonly string[]): string {
  return `(${parts.join(" || ") || "false"})`;
}

function coalesce(parts: readonly string[]): string {
  return `COALESCE(${parts.join(", ")})`;
}

function malformed(problem: string): TartanError {
  return new TartanError("invalid-argument", problem);
}
