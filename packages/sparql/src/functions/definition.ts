import type { BlankNode, Literal, Term } from "@tartan/rdf";
import type { Work } from "../work.ts";
import type { Value } from "./value.ts";

/** Undefined is an error, which is also what an unbound variable gives. */
export type Result = Term | undefined;

export type Solution = readonly Result[];
export type Evaluate<Type> = (solution: Solution) => Type | undefined;

/** What a function may know of the query. */
export interface Environment {
  readonly now: Literal;
  readonly baseIri?: string;
  /** A new blank node, or with a label the one that the label has within the current solution. */
  blankNode(label?: string): BlankNode;
}

/** How many arguments it takes: exactly, or from and to. */
export type Arity = number | readonly [least: number, most: number];

/** All but `compile` are called only when no argument is an error. */
export type Code =
  | { readonly onTerms: (...terms: Term[]) => Result }
  /** Between two such functions no value is printed and read back. `write` replaces the canonical form. */
  | { readonly onValues: (...values: Value[]) => Value | undefined; readonly write?: (value: Value) => Term }
  /** For what may take long. */
  | { readonly inSteps: (...terms: Term[]) => Work<Result> }
  /** For what evaluates its arguments itself, has any number of them, or needs the environment. */
  | { readonly compile: (operands: readonly Evaluate<Term>[], environment: Environment) => Evaluate<Term> };

export type FunctionDefinition = Code & {
  readonly arity: Arity;
  /** It gives something new at each call, so its calls must be neither shared nor repeated. */
  readonly isVolatile?: boolean;
};

export function arityBounds(arity: Arity): readonly [least: number, most: number] {
  return typeof arity === "number" ? [arity, arity] : arity;
}

export function takes({ arity }: FunctionDefinition, count: number): boolean {
  const [least, most] = arityBounds(arity);
  return count >= least && count <= most;
}

/** Code that takes its arguments as a list, since they may be more than a call can pass. */
export function onList(apply: (terms: readonly Term[], environment: Environment) => Result): Code {
  return {
    compile: (operands, environment) => (solution) => {
      const terms = operands.map((operand) => operand(solution));
      return terms.every((term) => term !== undefined) ? apply(terms, environment) : undefined;
    },
  };
}
