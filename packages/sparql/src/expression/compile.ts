import type { Term } from "@tartan/rdf";
import { booleanLiteral } from "@tartan/rdf/xsd";
import { TartanError } from "@tartan/runtime/errors";
import type { Expression } from "../algebra.ts";
import {
  type Environment,
  type Evaluate,
  type FunctionDefinition,
  type Result,
  type Solution,
  takes,
} from "../functions/definition.ts";
import { FUNCTIONS } from "../functions/function-table.ts";
import { not } from "../functions/logic.ts";
import {
  compareValues,
  effectiveBooleanValue,
  equalValues,
  termValue,
  type Value,
  valueTerm,
} from "../functions/value.ts";
import { Pauses } from "./pauses.ts";

type Call = Extract<Expression, { type: "call" }>;

/** Gives undefined for an error or an unbound variable. */
export type CompiledExpression = Evaluate<Term>;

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
 * A function that takes long asks `mustPause` now and then, and if so the evaluation throws `PAUSED`.
 */
export function compileExpression(
  expression: Expression,
  slotOf: (name: string) => number,
  environment: Environment,
  mustPause: () => boolean = () => false,
): CompiledExpression {
  const pauses = new Pauses(mustPause);
  return pauses.resumable(new Compiler(slotOf, environment, pauses).term(expression));
}

/** Compiles each operand to the form that its consumer needs, so that no number or boolean is printed and read back. */
class Compiler {
  private readonly slotOf: (name: string) => number;
  private readonly environment: Environment;
  private readonly pauses: Pauses;

  constructor(slotOf: (name: string) => number, environment: Environment, pauses: Pauses) {
    this.slotOf = slotOf;
    this.environment = environment;
    this.pauses = pauses;
  }

  term(expression: Expression): Evaluate<Term> {
    if (expression.type === "exists") throw new TartanError("internal", "EXISTS reached the expression compiler");
    if (expression.type === "constant") return constant(expression.term);
    if (expression.type === "variable") {
      const slot = this.slotOf(expression.name);
      return (solution: Solution): Result => solution[slot];
    }
    const test = this.logical(expression);
    if (test) return mapped(test, booleanLiteral);
    const definition = definitionOf(expression);
    if (!definition) return constant<Term>(undefined);
    if ("onValues" in definition) return mapped(this.value(expression), definition.write ?? valueTerm);
    const operands = expression.args.map((arg) => this.term(arg));
    if ("inSteps" in definition) return this.pauses.stepped(strict(definition.inSteps, operands));
    return this.drawnOnce(
      definition,
      "onTerms" in definition ? strict(definition.onTerms, operands) : definition.compile(operands, this.environment),
    );
  }

  private value(expression: Expression): Evaluate<Value> {
    if (expression.type === "constant") return constant(termValue(expression.term));
    const definition = expression.type === "call" && definitionOf(expression);
    if (!definition || !("onValues" in definition)) return mapped(this.term(expression), termValue);
    const operands = expression.args.map((arg) => this.value(arg));
    return this.drawnOnce(definition, strict(definition.onValues, operands));
  }

  private drawnOnce<Type>({ isVolatile }: FunctionDefinition, evaluate: Evaluate<Type>): Evaluate<Type> {
    return isVolatile ? this.pauses.remembered(evaluate) : evaluate;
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
}

/** As in XPath, a function with another number of arguments is another function. */
function definitionOf({ name, args }: Call): FunctionDefinition | undefined {
  const definition = FUNCTIONS.get(name);
  return definition && takes(definition, args.length) ? definition : undefined;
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

/** An error in any operand is the result. */
function strict<From, To>(
  apply: (...args: From[]) => To | undefined,
  operands: readonly Evaluate<From>[],
): Evaluate<To> {
  if (operands.length === 1) return mapped(operands[0], apply);
  if (operands.length === 2) return both(operands[0], operands[1], apply);
  return (solution: Solution): To | undefined => {
    const args: From[] = [];
    for (const operand of operands) {
      const arg = operand(solution);
      if (arg === undefined) return undefined;
      args.push(arg);
    }
    return apply(...args);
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

function ordering(accepts: (order: number) => boolean): (left: Value, right: Value) => boolean | undefined {
  return (left: Value, right: Value): boolean | undefined => {
    const order = compareValues(left, right);
    return order === undefined ? undefined : accepts(order);
  };
}
