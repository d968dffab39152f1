import type { Operand, Pipeline, Position, Step } from "../plan.ts";

/** All that is known of one kind of step without running it. */
export interface StepKind<S extends Step> {
  /** Whether it works as its input comes, needs all of it before it gives anything, or may stop reading early. */
  readonly intake: "streaming" | "whole" | "partial";
  /**
   * Whether threads can each run it on pieces of its input, in any order, and just pool what they get. A step that
   * cannot is still shared out if its placement has `keys` or a `split`, which mean for threads what they do for columns.
   */
  isPiecewise(step: S): boolean;
  /** The positions of the constants that the step names, outside its pipelines. */
  constants(step: S): readonly number[];
  /** A copy with each pipeline directly inside it replaced. */
  mapPipelines(step: S, change: (pipeline: Pipeline) => Pipeline): S;
  placement(step: S): Placement;
  /** Fits the step to what later ones need, and says what it needs in turn. Gives nothing if it can be left out. */
  prune(step: S, demand: Demand): Pruned<S> | undefined;
  describe(step: S, print: (operand: Operand) => string): Description;
}

export type Triple = Readonly<Record<Position, Operand>>;

/** On the columns that hold some triples, which have one subject. */
export interface TriplesPlacement {
  readonly at: "triples";
  readonly triples: readonly Triple[];
  /** The variables that may be bound already. */
  readonly given: readonly string[];
  /** The variables by which the columns' solutions must be merged. */
  readonly sortedBy?: readonly string[];
}

/** Where a step can run. */
export type Placement =
  /** On each solution by itself, wherever that is. */
  | { readonly at: "anywhere" }
  | TriplesPlacement
  | { readonly at: "everyColumn" }
  /** On each solution, where all its pipelines can. They see the variables in `sees`, or all, and carry `tag`. */
  | { readonly at: "pipelines"; readonly sees?: readonly string[]; readonly tag?: string }
  /** Wherever a copy is of the pipeline inside it, which runs once. */
  | { readonly at: "copy"; readonly source: Pipeline; readonly alwaysPays: boolean }
  /**
   * Where all the solutions are that agree in `keys`: without those, all of them. Each column may first run `share` on
   * its own, and then `merge` takes the step's place. With `answersEmptyInput`, it has a solution even for no input.
   */
  | {
      readonly at: "onePlace";
      readonly keys?: readonly string[];
      readonly split?: { readonly share: Step; readonly merge: Step };
      readonly answersEmptyInput?: boolean;
    }
  /** So does every step around it. */
  | { readonly at: "coordinator" };

/** What the later steps of a pipeline need. */
export interface Demand {
  /** The variables that they read. */
  readonly live: ReadonlySet<string>;
  /** The variables whose ids they compare, or hold beyond their batch. */
  readonly lasting: ReadonlySet<string>;
  /** They ask only which solutions there are, and not how often each occurs. */
  readonly ignoresRepeats: boolean;
  /** For the fragment at hand, what each of its copies must deliver. */
  readonly copyNeeds: Iterable<string>[];
  /** Prunes a pipeline inside the step. */
  inner(pipeline: Pipeline, needed: Iterable<string>, demand?: InnerDemand): PrunedPipeline;
}

/** Unless it says so, repeats count, and the copies are those of the pipeline around. */
export type InnerDemand = Partial<Pick<Demand, "ignoresRepeats" | "copyNeeds">>;

export interface PrunedPipeline {
  readonly steps: Pipeline;
  /** The variables that it needs of its input. */
  readonly reads: ReadonlySet<string>;
}

export interface Pruned<S extends Step> {
  readonly step: S;
  /** The variables that it or a later step needs of its input. */
  readonly reads: Iterable<string>;
  /** Those of them whose ids must last; absent means all. */
  readonly lasting?: Iterable<string>;
  /** It makes no difference how often a solution of its input occurs. */
  readonly ignoresRepeats?: boolean;
  /** Variables that need a slot, though nothing may read them. */
  readonly declares?: readonly string[];
}

export interface Description {
  readonly operator: string;
  readonly detail: string;
  readonly pipelines?: readonly (readonly [role: string, steps: Pipeline])[];
}
