import { type BlankNode, blankNode, type Literal, literal, type Term } from "@tartan/rdf";
import { XSD_DATE_TIME } from "@tartan/rdf/xsd";
import type { Expression } from "@tartan/sparql/algebra";
import { compileExpression } from "@tartan/sparql/expression";

/** The request has more than one right answer, or too large a one, so it cannot be compared. */
export class Undecidable extends Error {}

const MOST_STEPS = 100_000;

let blankNodes = 0;

export function freshBlankNode(): BlankNode {
  return blankNode(`fresh${blankNodes++}`);
}

/** Gives each label a fresh blank node of its own, and the same one every time. */
export function blankNodeScope(): (label?: string) => BlankNode {
  const known = new Map<string, BlankNode>();
  return (label?: string): BlankNode => {
    if (label === undefined) return freshBlankNode();
    if (!known.has(label)) known.set(label, freshBlankNode());
    return known.get(label) as BlankNode;
  };
}

/** One evaluation of a request. */
export class Run {
  private readonly now: Literal = literal(new Date().toISOString(), XSD_DATE_TIME);
  private readonly baseIri: string | undefined;
  private readonly mayChoose: boolean;
  private steps = 0;

  /** With `mayChoose`, it takes any one of the answers that the standard allows. */
  constructor(baseIri: string | undefined, mayChoose: boolean) {
    this.baseIri = baseIri;
    this.mayChoose = mayChoose;
  }

  choose(what: string): void {
    if (!this.mayChoose) throw new Undecidable(`The standard leaves open ${what}`);
  }

  spend(steps: number): void {
    this.steps += steps;
    if (!this.mayChoose && this.steps > MOST_STEPS) throw new Undecidable("The request is too much work");
  }

  /** Evaluates an expression that has no EXISTS. Only the library of functions is shared with the engine. */
  evaluate(
    expression: Expression,
    lookUp: (name: string) => Term | undefined,
    blanks = blankNodeScope(),
  ): Term | undefined {
    const terms: (Term | undefined)[] = [];
    const slotOf = (name: string): number => terms.push(lookUp(name)) - 1;
    return compileExpression(expression, slotOf, { now: this.now, baseIri: this.baseIri, blankNode: blanks })(terms);
  }

  call(name: string, ...operands: (Term | undefined)[]): Term | undefined {
    const args = operands.map((_, index): Expression => ({ type: "variable", name: String(index) }));
    return this.evaluate({ type: "call", name, args }, (index) => operands[Number(index)]);
  }
}
