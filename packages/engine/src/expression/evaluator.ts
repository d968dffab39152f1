import { type BlankNode, blankNode, literal, type Term, XSD } from "@tartan/rdf";
import { sliceUsedUp } from "@tartan/runtime";
import type { Expression } from "@tartan/sparql/algebra";
import {
  type CompiledExpression,
  compileExpression,
  type Environment,
  isDeterministic,
  PAUSED,
} from "@tartan/sparql/expression";
import { expressionVariables } from "@tartan/sparql/traverse";
import { type Batch, gatherVector, type Vector, vectorAt } from "../batch/batch.ts";
import { grown, TupleTable } from "../batch/tuple-table.ts";
import type { Execution } from "../execution.ts";
import { isTransient } from "../terms/values.ts";

/** Turns an expression's values, undefined for an error, into the numbers that the caller wants. */
export type Finish = (values: readonly (Term | undefined)[]) => Vector | Promise<Vector>;

const MOST_REMEMBERED = 1 << 16;
/** How many evaluations may pass between two looks at the clock. */
const SLICE = 256;

export function environmentOf({ now, scope, terms }: Execution): Environment {
  return { now: literal(now, `${XSD}dateTime`), baseIri: scope.baseIri, blankNode: () => terms.newBlankNode() };
}

/** Evaluates any expression on decoded terms, once for each distinct combination of its variables. */
export class Evaluator {
  private readonly execution: Execution;
  private readonly slots: readonly number[];
  private readonly compiled: CompiledExpression;
  private readonly isDeterministic: boolean;
  private readonly finish: Finish;
  private readonly remembers: boolean;
  private readonly solution: (Term | undefined)[] = [];
  /** The blank node that stands for the solution at hand, once BNODE has been given a label in it. */
  private scope: Term | undefined;
  private seen: TupleTable;
  private results = new Float64Array(0);

  /** `remembers` keeps results from batch to batch. `blankScope` holds the blank node that tells solutions apart. */
  constructor(expression: Expression, execution: Execution, finish: Finish, remembers: boolean, blankScope?: string) {
    const variables = [...(blankScope ? [blankScope] : []), ...expressionVariables(expression)];
    const newBlankNode = (label?: string): BlankNode => {
      if (label === undefined) return execution.terms.newBlankNode();
      this.scope ??= (blankScope && this.solution[0]) || execution.terms.newBlankNode();
      return blankNode(`l${this.scope.value}_${Buffer.from(label).toString("hex")}`);
    };
    this.execution = execution;
    this.slots = execution.slotsOf(variables);
    const environment = { ...environmentOf(execution), blankNode: newBlankNode };
    this.compiled = compileExpression(expression, (name) => variables.indexOf(name), environment, sliceUsedUp);
    this.isDeterministic = isDeterministic(expression);
    this.finish = finish;
    this.remembers = remembers;
    this.seen = new TupleTable(variables.length);
  }

  /** The results for the solutions at `positions`, or for all. */
  async evaluate(batch: Batch, positions?: Int32Array): Promise<Vector> {
    const length = positions?.length ?? batch.length;
    const inputs = this.slots
      .map((slot) => vectorAt(batch, slot))
      .map((ids) => (positions ? gatherVector(ids, positions, length) : ids));
    if (!this.isDeterministic) return this.evaluateEach(inputs, length);
    // A transient id stands for another term in each batch.
    const isFleeting =
      !this.remembers || (this.execution.terms.hasTransient && inputs.some((ids) => ids.some(isTransient)));
    if (isFleeting || this.seen.size > MOST_REMEMBERED) this.seen = new TupleTable(inputs.length);
    const known = this.seen.size;
    const numbers = this.seen.add(inputs, length);
    const { size, fields } = this.seen;
    if (size > known) {
      const fresh = await this.evaluateEach(
        fields.map((field) => field.subarray(known, size)),
        size - known,
      );
      this.results = grown(this.results, size);
      this.results.set(fresh, known);
    }
    return gatherVector(this.results, numbers, length);
  }

  private async evaluateEach(inputs: readonly Vector[], length: number): Promise<Vector> {
    const views = await Promise.all(inputs.map((ids) => this.execution.terms.view(ids)));
    const { solution, compiled } = this;
    const values: (Term | undefined)[] = [];
    // A solution whose evaluation was paused is taken up again as it is.
    let decoded = -1;
    while (values.length < length) {
      try {
        for (let at = values.length, end = Math.min(length, at + SLICE); at < end; at++) {
          if (at > decoded) {
            for (let variable = 0; variable < views.length; variable++) solution[variable] = views[variable].term(at);
            this.scope = undefined;
            decoded = at;
          }
          values.push(compiled(solution));
        }
      } catch (caught) {
        if (caught !== PAUSED) throw caught;
      }
      await this.execution.breathe();
    }
    return this.finish(values);
  }
}
