import {
  type FragmentStep,
  type Operand,
  type Pipeline,
  POSITIONS,
  type Position,
  type Route,
  type Step,
  type Triple,
  type TriplesPlacement,
} from "@tartan/engine/plan";
import { COST } from "../cost/cost-model.ts";
import type { Names } from "../logical/logical.ts";
import type { PlanOptions } from "../options.ts";
import { sameOperand } from "./locality.ts";

const EVERY_COLUMN: Route = { constants: [], masks: [] };

interface OpenStage {
  readonly route: Route;
  readonly links?: readonly number[];
  readonly steps: Step[];
  /** The variables whose terms the stage's column is known to hold. */
  readonly holds: Set<string>;
}

/** A fragment under construction. It knows where its solutions are, and routes them to where the next step is. */
export class FragmentDraft {
  /** A subject whose quads are all on the column that each solution is on. */
  here: Operand | undefined;
  private readonly options: PlanOptions;
  private readonly names: Names;
  private readonly stages: OpenStage[] = [];
  private readonly matched: Triple[] = [];
  private readonly copies: Pipeline[] = [];
  private mergedBy: readonly string[] | undefined;
  /** The variable whose id has decided each solution's column, whatever the placement. */
  private dividedBy: string | undefined;

  constructor(options: PlanOptions, names: Names) {
    this.options = options;
    this.names = names;
  }

  get isEmpty(): boolean {
    return this.stages.length === 0;
  }

  /** The solutions that are expected to leave it. */
  get estimate(): number | undefined {
    return this.stage.steps.at(-1)?.estimate;
  }

  /** Whether the term is a constant, or one that a pattern of this fragment has matched. */
  knows(operand: Operand): boolean {
    return "constant" in operand || this.stages.some(({ holds }) => holds.has(operand.variable));
  }

  /** Whether solutions that agree in all these variables are on one column. */
  isDividedByOneOf(keys: readonly string[]): boolean {
    return keys.some((variable) => variable === this.dividedBy || sameOperand(this.here, { variable }));
  }

  /** Sends each solution to the column that a variable's id hashes to. It must be one that the fragment `knows`. */
  divideBy(variable: string): void {
    this.stages.push({ route: { ...EVERY_COLUMN, subject: { variable } }, steps: [], holds: new Set() });
    this.here = this.options.layout.hashesSubjects ? { variable } : undefined;
    this.dividedBy = variable;
  }

  /** Runs the step where the solutions are. */
  addHere(step: Step): void {
    this.stage.steps.push(step);
  }

  /** The same, for a step that leaves only these variables. No earlier stage can pass a mask through it. */
  addReducing(step: Step, keys: readonly string[]): void {
    this.addHere(step);
    for (const stage of this.stages) {
      for (const variable of stage.holds)
        if (stage !== this.stage || !keys.includes(variable)) stage.holds.delete(variable);
    }
  }

  /** Sends each solution to the column that a subject hashes to or, without one, to every column. */
  addStage(step: Step, subject?: Operand): void {
    this.open({ ...EVERY_COLUMN, subject }, step, subject ? this.linksTo(subject) : []);
    this.here = subject;
  }

  /** The triples have one subject, so all go where the first would. */
  addTriples(step: Step, { triples, given, sortedBy }: TriplesPlacement): void {
    this.mergedBy ??= sortedBy;
    const [{ subject }] = triples;
    if (sameOperand(this.here, subject)) this.addHere(step);
    else this.open(this.routeTo(triples[0], given, step), step, this.linksToTriple(triples[0]));
    this.matched.push(...triples);
    for (const operand of triples.flatMap((triple) => POSITIONS.map((position) => triple[position]))) {
      if ("variable" in operand) this.stage.holds.add(operand.variable);
    }
    this.here = this.options.layout.keepsSubjectsTogether ? subject : undefined;
  }

  /** Has the coordinator send a pipeline's solutions to every column, and gives the step that reads them there. */
  copyOf(pipeline: Pipeline, estimate: number): Step {
    return { type: "copy", copy: this.copies.push(pipeline) - 1, estimate };
  }

  finish(): FragmentStep {
    const stages = this.stages.map(({ route, links, steps }) => ({ route, links, steps }));
    return { type: "fragment", stages, copies: this.copies, mergedBy: this.mergedBy, estimate: this.estimate };
  }

  private get stage(): OpenStage {
    return this.stages[this.stages.length - 1];
  }

  /** The predicate by which the fragment has reached a node, if it has reached it as an object. */
  private linksTo(node: Operand): Operand[] {
    const last = this.matched.findLast(
      ({ subject, object }) => sameOperand(subject, node) || sameOperand(object, node),
    );
    return last && sameOperand(last.object, node) ? [last.predicate] : [];
  }

  private linksToTriple({ subject, predicate, object }: Triple): Operand[] {
    const goesBack = "variable" in object && this.knows(object);
    return [...this.linksTo(subject), ...(goesBack ? [...this.linksTo(object), predicate] : [])];
  }

  private open(route: Route, step: Step, predicates: readonly Operand[]): void {
    const links = [...new Set(predicates.flatMap((each) => ("constant" in each ? each.constant : [])))];
    this.stages.push({ route, links: links.length > 0 ? links : undefined, steps: [step], holds: new Set() });
    this.dividedBy = undefined;
  }

  /** RDFox's dynamic exchange: only to the columns where each of the pattern's terms occurs in its position. */
  private routeTo(triple: Triple, given: readonly string[], step: Step): Route {
    const { layout, disabled } = this.options;
    const isGiven = "constant" in triple.subject || given.includes(triple.subject.variable);
    const subject = layout.hashesSubjects && isGiven ? triple.subject : undefined;
    if (disabled.has("dynamic-exchange") || (subject && this.knows(subject))) return { ...EVERY_COLUMN, subject };
    const telling = layout.hashesSubjects ? this.tellingPositions(step) : POSITIONS;
    const masks = telling.flatMap((position) => this.locate(triple[position], position));
    // Hashing leaves a constant's quads on nearly every column, so looking it up would only cost a round trip.
    const constants = (layout.hashesSubjects ? [] : POSITIONS).flatMap((position) => {
      const operand = triple[position];
      return "constant" in operand ? [{ constant: operand.constant, position }] : [];
    });
    return { subject, constants, masks };
  }

  /** Hashing scatters a term's quads, so its occurrences spare columns only if it has few: a predicate's never do. */
  private tellingPositions({ estimate = 1 }: Step): readonly Position[] {
    if (this.isEmpty) return [];
    const { columns } = this.options.layout;
    const solutions = Math.max(1, this.estimate ?? 1);
    const matches = Math.max(1, estimate / solutions);
    const spared = columns * (1 - 1 / columns) ** matches;
    const loss = solutions * (COST.locate - spared * (COST.send + COST.probe));
    return loss < COST.step ? ["object"] : [];
  }

  /** A column knows the occurrences only of its own terms, so the last one to hold the term looks them up. */
  private locate(operand: Operand, position: Position): string[] {
    if ("constant" in operand) return [];
    const { variable } = operand;
    const holder = this.stages.findLast(({ holds }) => holds.has(variable));
    if (!holder) return [];
    const mask = this.names.fresh("columns");
    holder.steps.push({ type: "locate", variable, position, mask, estimate: holder.steps.at(-1)?.estimate });
    return [mask];
  }
}
