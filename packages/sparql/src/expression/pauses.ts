import type { Term } from "@tartan/rdf";
import type { Evaluate, Result, Solution } from "../functions/definition.ts";
import type { Work } from "../work.ts";

/** Thrown out of an evaluation that is set aside. Evaluating the same solution again takes it up where it was. */
export const PAUSED: unique symbol = Symbol("paused");

/**
 * Lets the evaluation of one expression stop halfway. To go on, it starts from the top, and each call that is slow or
 * volatile gives what it gave before. One memory for each is enough, since an expression has no loops.
 */
export class Pauses {
  private readonly mustPause: () => boolean;
  private evaluation = 0;
  private isPaused = false;

  constructor(mustPause: () => boolean) {
    this.mustPause = mustPause;
  }

  /** For the whole expression. */
  resumable(evaluate: Evaluate<Term>): Evaluate<Term> {
    return (solution: Solution): Result => {
      if (!this.isPaused) this.evaluation++;
      this.isPaused = false;
      return evaluate(solution);
    };
  }

  /** Evaluates at most once for each solution. */
  remembered<Type>(evaluate: Evaluate<Type>): Evaluate<Type> {
    let result: Type | undefined;
    let evaluation = 0;
    return (solution: Solution): Type | undefined => {
      if (evaluation !== this.evaluation) result = evaluate(solution);
      evaluation = this.evaluation;
      return result;
    };
  }

  stepped(start: Evaluate<Work<Result>>): Evaluate<Term> {
    const workFor = this.remembered(start);
    return this.remembered((solution: Solution): Result => {
      const work = workFor(solution);
      while (work) {
        const step = work.next();
        if (step.done) return step.value;
        this.isPaused = this.mustPause();
        if (this.isPaused) throw PAUSED;
      }
      return undefined;
    });
  }
}
