import type { Term } from "@tartan/rdf";

/** Undefined is an error, which is also what an unbound variable gives. */
export type Result = Term | undefined;

/** A function of at most four arguments, which is not called if any of them is an error. */
export type StrictFunction = (first: Term, second: Term, third: Term, fourth: Term) => Result;

export type FunctionTable = Readonly<Record<string, StrictFunction>>;
