import type { Operand } from "@tartan/engine/plan";
import { type Term, termText } from "@tartan/rdf";
import type { PatternTerm } from "@tartan/sparql/algebra";

/** The table of terms that a plan's steps refer to by position. */
export class Constants {
  readonly texts: string[] = [];
  private readonly positions = new Map<string, number>();

  positionOf(term: Term): number {
    const text = termText(term);
    const position = this.positions.get(text) ?? this.texts.push(text) - 1;
    this.positions.set(text, position);
    return position;
  }

  operand(term: PatternTerm): Operand {
    return term.kind === "variable" ? { variable: term.value } : { constant: this.positionOf(term) };
  }
}
