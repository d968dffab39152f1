import {
  type Aggregate,
  type GroupStep,
  type HashJoinStep,
  type MatchStep,
  mapPipelines,
  type Operand,
  type Pipeline,
  POSITIONS,
  type Position,
  type Route,
  type StarStep,
  type Step,
  someStep,
} from "@tartan/engine/plan";
import type { Names } from "../logical/logical.ts";
import type { PlanOptions } from "../options.ts";
import { commonSubject, isLocalTo, needsCoordinator, readsData, sameOperand } from "./locality.ts";

/** Past this many solutions, a build side stays on the coordinator whatever it would save. */
const LARGEST_COPY = 1_000_000;
const EVERY_COLUMN: Route = { constants: [], masks: [] };

interface OpenStage {
  readonly route: Route;
  readonly steps: Step[];
  /** The variables whose terms the stage's column is known to hold. */
  readonly holds: Set<string>;
}

/** Cuts a pipeline into fragments for the data nodes and steps for the coordinator. */
export function distribute(pipeline: Pipeline, options: PlanOptions, names: Names): Pipeline {
  const cutter = new Cutter(options, names);
  for (const step of pipeline) cutter.add(step);
  return cutter.finish();
}

class Cutter {
  private readonly options: PlanOptions;
  private readonly names: Names;
  private readonly done: Step[] = [];
  /** The fragment under construction; none while this is empty. */
  private stages: OpenStage[] = [];
  private copies: Pipeline[] = [];
  /** A subject whose quads are all on the column that each solution is on. */
  private here: Operand | undefined;

  constructor(options: PlanOptions, names: Names) {
    this.options = options;
    this.names = names;
  }

  add(step: Step): void {
    const isKeyless = step.type === "group" && step.keys.length === 0;
    if (someStep([step], needsCoordinator)) this.onCoordinator(step);
    else if (this.options.layout.columns > 1) this.addAcrossColumns(step);
    // A fragment does not run when its input is empty, and such a group has a solution even then.
    else if (this.stage && isKeyless && this.done.length > 0) this.addModifier(step, this.stage);
    else if (this.stage) this.stage.steps.push(step);
    else if (readsData(step)) this.openStage(EVERY_COLUMN, step);
    else this.onCoordinator(step);
  }

  finish(): Pipeline {
    if (this.stage) {
      const stages = this.stages.map(({ route, steps }) => ({ route, steps }));
      const { estimate } = this.stage.steps[this.stage.steps.length - 1];
      this.done.push({ type: "fragment", stages, copies: this.copies, estimate });
    }
    this.stages = [];
    this.copies = [];
    this.here = undefined;
    return this.done;
  }

  private get stage(): OpenStage | undefined {
    return this.stages.at(-1);
  }

  private onCoordinator(step: Step): void {
    this.finish();
    this.done.push(mapPipelines(step, (inner) => distribute(inner, this.options, this.names)));
  }

  private openStage(route: Route, step: Step): void {
    this.stages.push({ route, steps: [step], holds: new Set() });
  }

  private addAcrossColumns(step: Step): void {
    const { stage } = this;
    if (step.type === "match" || step.type === "star") this.addPattern(step);
    else if (step.type === "graphs") {
      this.openStage(EVERY_COLUMN, step);
      this.here = undefined;
    } else if (stage && isLocalTo(this.here, step)) stage.steps.push(step);
    else if (step.type === "apply" || step.type === "union") this.addNested(step);
    else if (stage && step.type === "hashJoin") this.addHashJoin(step, stage);
    else if (stage) this.addModifier(step, stage);
    else this.onCoordinator(step);
  }

  /** A star is on its node's column, so it goes where its first arm would. Across columns it is always a forward one. */
  private addPattern(step: MatchStep | StarStep): void {
    const triples =
      step.type === "match"
        ? [step]
        : step.arms.map(({ predicate, other }) => ({
            subject: { variable: step.node },
            predicate: { constant: predicate },
            object: other,
            given: step.given,
          }));
    const [{ subject }] = triples;
    if (this.stage && sameOperand(this.here, subject)) this.stage.steps.push(step);
    else this.openStage(this.routeTo(triples[0]), step);
    for (const operand of triples.flatMap((triple) => POSITIONS.map((position) => triple[position]))) {
      if ("variable" in operand) this.stage?.holds.add(operand.variable);
    }
    this.here = this.options.layout.keepsSubjectsTogether ? subject : undefined;
  }

  /** RDFox's dynamic exchange: only to the columns where each of the pattern's terms occurs in its position. */
  private routeTo(step: Pick<MatchStep, Position | "given">): Route {
    const { layout, disabled } = this.options;
    const isGiven = "constant" in step.subject || step.given.includes(step.subject.variable);
    const subject = layout.hashesSubjects && isGiven ? step.subject : undefined;
    if (disabled.has("dynamic-exchange") || (subject && this.isBound(subject))) return { ...EVERY_COLUMN, subject };
    const masks = POSITIONS.flatMap((position) => this.locate(step[position], position));
    // Hashing leaves a constant's quads on nearly every column, so looking it up would only cost a round trip.
    const constants = (layout.hashesSubjects ? [] : POSITIONS).flatMap((position) => {
      const operand = step[position];
      return "constant" in operand ? [{ constant: operand.constant, position }] : [];
    });
    return { subject, constants, masks };
  }

  /** A column knows the occurrences only of its own terms, so the last one to hold the term looks them up. */
  private locate(operand: Operand, position: Position): string[] {
    if ("constant" in operand) return [];
    const holder = this.stages.findLast(({ holds }) => holds.has(operand.variable));
    if (!holder) return [];
    const mask = this.names.fresh("columns");
    holder.steps.push({
      type: "locate",
      variable: operand.variable,
      position,
      mask,
      estimate: holder.steps.at(-1)?.estimate,
    });
    return [mask];
  }

  private isBound(operand: Operand): boolean {
    return "constant" in operand || this.stages.some(({ holds }) => holds.has(operand.variable));
  }

  /** An OPTIONAL, EXISTS or UNION about one subject runs on that subject's column, when there is exactly one. */
  private addNested(step: Step): void {
    const subject = commonSubject(step);
    if (subject && this.options.layout.hashesSubjects && this.isBound(subject) && isLocalTo(subject, step)) {
      this.openStage({ ...EVERY_COLUMN, subject }, step);
      this.here = subject;
    } else this.onCoordinator(step);
  }

  /** big3store's `copy`: a small build side goes to every column, in place of the large side coming back. */
  private addHashJoin(step: HashJoinStep, stage: OpenStage): void {
    const built = step.build.at(-1)?.estimate ?? 1;
    const probing = stage.steps.at(-1)?.estimate ?? 1;
    const pays = built <= LARGEST_COPY && (step.prunes || built * this.options.layout.columns <= probing);
    if (!pays || this.options.disabled.has("copy")) {
      this.onCoordinator(step);
      return;
    }
    const copy = this.copies.push(distribute(step.build, this.options, this.names)) - 1;
    stage.steps.push({ ...step, build: [{ type: "copy", copy, estimate: built }] });
  }

  /** The columns reduce their shares first. Keys that include the subject they are at need no merging at all. */
  private addModifier(step: Step, stage: OpenStage): void {
    const keys = step.type === "group" ? step.keys : step.type === "distinct" ? step.variables : [];
    if (keys.some((variable) => sameOperand(this.here, { variable }))) {
      stage.steps.push(step);
      for (const each of this.stages) {
        for (const variable of each.holds) if (each !== stage || !keys.includes(variable)) each.holds.delete(variable);
      }
    } else if (step.type === "group" && step.aggregates.every(canSplit)) {
      stage.steps.push(step);
      this.onCoordinator(mergeOf(step));
    } else {
      if (step.type === "distinct" || (step.type === "sort" && step.limit !== undefined)) stage.steps.push(step);
      if (step.type === "slice" && step.limit !== undefined)
        stage.steps.push({ ...step, offset: 0, limit: step.offset + step.limit });
      this.onCoordinator(step);
    }
  }
}

function canSplit({ name, distinct }: Aggregate): boolean {
  return !distinct && name !== "group_concat";
}

function mergeOf(group: GroupStep): GroupStep {
  const aggregates = group.aggregates.map(
    ({ variable, name }): Aggregate => ({
      variable,
      name: name === "count" ? "sum" : name,
      over: [variable],
      star: false,
      distinct: false,
    }),
  );
  return { ...group, aggregates };
}
