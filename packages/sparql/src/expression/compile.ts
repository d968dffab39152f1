import type { BlankNode, Literal, Term } from "@tartan/rdf";
import * as xsd from "@tartan/rdf/xsd";
import { TartanError } from "@tartan/runtime/errors";
import type { Expression } from "../algebra.ts";
import { castTo } from "./casts.ts";
import type { Result, StrictFunction } from "./function-table.ts";
import { concat, STRING_FUNCTIONS } from "./string-functions.ts";
import { TEMPORAL_FUNCTIONS } from "./temporal-functions.ts";
import { TERM_FUNCTIONS, toIri } from "./term-functions.ts";
import { compareValues, effectiveBooleanValue, equalValues, isSimpleString, termValue, type Value } from "./value.ts";

export interface Environment {
  readonly now: Literal;
  readonly baseIri?: string;
  /** A new blank node, or with a label the one that the label has within the current solution. */
  blankNode(label?: string): BlankNode;
}

type Solution = readonly (Term | undefined)[];
type Evaluate<Type> = (solution: Solution) => Type | undefined;
type Call = Extract<Expression, { type: "call" }>;

/** Gives undefined for an error or an unbound variable. */
export type CompiledExpression = Evaluate<Term>;

const FUNCTIONS = new Map(Object.entries({ ...TERM_FUNCTIONS, ...STRING_FUNCTIONS, ...TEMPORAL_FUNCTIONS }));

const ARITHMETIC = new Map<string, (left: xsd.Numeric, right: xsd.Numeric) => xsd.Numeric | undefined>(
  Object.entries({
    "+": xsd.add,
    "-": xsd.subtract,
    "*": xsd.multiply,
    "/": xsd.divide,
    neg: xsd.negate,
    pos: (number: xsd.Numeric): xsd.Numeric => number,
    abs: xsd.abs,
    ceil: xsd.ceil,
    floor: xsd.floor,
    round: xsd.round,
  }),
);

/** These give `3` where other decimal results are written `3.0`, as in the W3C's tests. */
const ROUNDINGS = new Set(["ceil", "floor", "round"]);

const COMPARISONS = new Map<string, (left: Value, right: Value) => boolean | undefined>(
  Object.entries({
    "=": equalValues,
    "!=": (left: Value, right: Value): boolean | undefined => not(equalValues(left, right)),
    "<": ordering((order) => order < 0),
    "<=": ordering((order) => order <= 0),
    ">": ordering((order) => order > 0),
    ">=": ordering((order) => order >= 0),
  }),
);

/**
 * Compiles an expression to closures. `slotOf` says where a solution holds each variable. The caller replaces EXISTS
 * by a variable first. A function that we do not know is an error for each solution, as the standard asks.
 */
export function compileExpression(
  expression: Expression,
  slotOf: (name: string) => number,
  environment: Environment,
): CompiledExpression {
  return new Compiler(slotOf, environment).term(expression);
}

/** Compiles each operand to the form that its consumer needs, so that no number or boolean is printed and read back. */
class Compiler {
  private readonly slotOf: (name: string) => number;
  private readonly environment: Environment;

  constructor(slotOf: (name: string) => number, environment: Environment) {
    this.slotOf = slotOf;
    this.environment = environment;
  }

  term(expression: Expression): Evaluate<Term> {
    if (expression.type === "exists") throw new TartanError("internal", "EXISTS reached the expression compiler");
    if (expression.type === "constant") return constant(expression.term);
    if (expression.type === "variable") {
      const slot = this.slotOf(expression.name);
      return (solution: Solution): Result => solution[slot];
    }
    const test = this.logical(expression);
    if (test) return mapped(test, xsd.booleanLiteral);
    const number = this.arithmetic(expression);
    if (!number) return this.call(expression);
    return mapped(number, ROUNDINGS.has(expression.name) ? xsd.shortNumericLiteral : xsd.numericLiteral);
  }

  private value(expression: Expression): Evaluate<Value> {
    if (expression.type === "constant") return constant(termValue(expression.term));
    return (expression.type === "call" && this.arithmetic(expression)) || mapped(this.term(expression), termValue);
  }

  private test(expression: Expression): Evaluate<boolean> {
    return (
      (expression.type === "call" && this.logical(expression)) || mapped(this.term(expression), effectiveBooleanValue)
    );
  }

  private logical({ name, args }: Call): Evaluate<boolean> | undefined {
    switch (name) {
      case "!":
        return mapped(this.test(args[0]), not);
      case "&&":
      case "||":
        return connective(
          args.map((arg) => this.test(arg)),
          name === "||",
        );
      case "in":
        return this.membership(args);
      case "notin":
        return mapped(this.membership(args), not);
      case "bound": {
        const operand = this.term(args[0]);
        return (solution: Solution): boolean => operand(solution) !== undefined;
      }
      default: {
        const compare = COMPARISONS.get(name);
        return compare && both(this.value(args[0]), this.value(args[1]), compare);
      }
    }
  }

  private arithmetic({ name, args }: Call): Evaluate<xsd.Numeric> | undefined {
    if (name === "rand") return (): xsd.Numeric => xsd.floating("double", Math.random());
    const apply = ARITHMETIC.get(name);
    if (!apply) return undefined;
    const [left, right] = args.map((arg) => this.value(arg));
    if (!right) return mapped(left, (value) => (value.kind === "numeric" ? apply(value, value) : undefined));
    return both(left, right, (a, b) => (a.kind === "numeric" && b.kind === "numeric" ? apply(a, b) : undefined));
  }

  /** An IRI equals only itself and is never an error, so those in the list become a set. */
  private membership([needle, ...list]: readonly Expression[]): Evaluate<boolean> {
    if (list.length === 0) return constant(false);
    const sought = this.value(needle);
    const iris = new Set<string>();
    const others: Evaluate<Value>[] = [];
    for (const member of list) {
      if (member.type === "constant" && member.term.kind === "iri") iris.add(member.term.value);
      else others.push(this.value(member));
    }
    return (solution: Solution): boolean | undefined => {
      const value = sought(solution);
      if (value === undefined) return undefined;
      if (value.kind === "iri" && iris.has(value.value)) return true;
      let result: false | undefined = false;
      for (const other of others) {
        const member = other(solution);
        const equal = member && equalValues(value, member);
        if (equal) return true;
        if (equal === undefined) result = undefined;
      }
      return result;
    };
  }

  private call({ name, args }: Call): Evaluate<Term> {
    if (name === "if") return conditional(this.test(args[0]), this.term(args[1]), this.term(args[2]));
    const { environment } = this;
    const operands = args.map((arg) => this.term(arg));
    switch (name) {
      case "coalesce":
        return coalesce(operands);
      case "concat":
        return (solution: Solution): Result => concat(operands.map((operand) => operand(solution)));
      case "now":
        return (): Result => environment.now;
      case "iri":
        return mapped(operands[0], (term) => toIri(term, environment.baseIri));
      case "bnode":
        if (operands.length === 0) return (): Result => environment.blankNode();
        return mapped(operands[0], (label) => (isSimpleString(label) ? environment.blankNode(label.value) : undefined));
      default: {
        const apply = FUNCTIONS.get(name) ?? (operands.length === 1 ? castTo(name) : undefined);
        return apply ? strict(apply, operands) : constant<Term>(undefined);
      }
    }
  }
}

function constant<Type>(value: Type | undefined): Evaluate<Type> {
  return (): Type | undefined => value;
}

function mapped<From, To>(operand: Evaluate<From>, apply: (value: From) => To | undefined): Evaluate<To> {
  return (solution: Solution): To | undefined => {
    const value = operand(solution);
    return value === undefined ? undefined : apply(value);
  };
}

function both<From, To>(
  left: Evaluate<From>,
  right: Evaluate<From>,
  apply: (a: From, b: From) => To | undefined,
): Evaluate<To> {
  return (solution: Solution): To | undefined => {
    const a = left(solution);
    if (a === undefined) return undefined;
    const b = right(solution);
    return b === undefined ? undefined : apply(a, b);
  };
}

function strict(declared: StrictFunction, operands: readonly Evaluate<Term>[]): Evaluate<Term> {
  // The grammar has checked the number of arguments.
  const apply: (...terms: Term[]) => Result = declared;
  if (operands.length === 1) return mapped(operands[0], apply);
  if (operands.length === 2) return both(operands[0], operands[1], apply);
  return (solution: Solution): Result => {
    const terms = operands.map((operand) => operand(solution));
    return terms.includes(undefined) ? undefined : apply(...(terms as Term[]));
  };
}

/** One operand with the `decisive` value settles the result, whatever errors the others are. */
function connective(operands: readonly Evaluate<boolean>[], decisive: boolean): Evaluate<boolean> {
  return (solution: Solution): boolean | undefined => {
    let result: boolean | undefined = !decisive;
    for (const operand of operands) {
      const value = operand(solution);
      if (value === decisive) return decisive;
      if (value === undefined) result = undefined;
    }
    return result;
  };
}

function conditional(test: Evaluate<boolean>, ifTrue: Evaluate<Term>, ifFalse: Evaluate<Term>): Evaluate<Term> {
  return (solution: Solution): Result => {
    const outcome = test(solution);
    return outcome === undefined ? undefined : (outcome ? ifTrue : ifFalse)(solution);
  };
}

function coalesce(operands: readonly Evaluate<Term>[]): Evaluate<Term> {
  return (solution: Solution): Result => {
    for (const operand of operands) {
      const term = operand(solution);
      if (term) return term;
    }
    return undefined;
  };
}

function ordering(accepts: (order: number) => boolean): (left: Value, right: Value) => boolean | undefined {
  return (left: Value, right: Value): boolean | undefined => {
    const order = compareValues(left, right);
    return order === undefined ? undefined : accepts(order);
  };
}

function not(value: boolean | undefined): boolean | undefined {
  return value === undefined ? undefined : !value;
}
