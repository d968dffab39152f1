import { abortReason, type CallContext, nextSlice, ScratchFile, sliceUsedUp } from "@tartan/runtime";
import { type Batch, filledVector, type Stream, type Vector, vectorAt, WEIGHT } from "./batch/batch.ts";
import { Spool } from "./batch/spool.ts";
import type { MemoryBudget } from "./memory.ts";
import type { Operand, Pipeline, PlanScope, Step } from "./plan/plan.ts";
import type { Profile } from "./profile.ts";
import type { EngineSettings } from "./settings.ts";
import type { QueryTerms } from "./terms/query-terms.ts";

/** A compiled step or pipeline. It may be run many times, one run after another, and yields no empty batch. */
export type Operator = (input: Stream) => Stream;

export type Compile = (pipeline: Pipeline) => Operator;

export interface ExecutionOptions {
  readonly scope: PlanScope;
  /** The ids of the plan's constants. */
  readonly constants: Vector;
  readonly terms: QueryTerms;
  readonly memory: MemoryBudget;
  readonly settings: EngineSettings;
  /** The lexical form of NOW(). */
  readonly now: string;
  readonly context: CallContext;
  readonly profile?: Profile;
}

const slotsByScope = new WeakMap<PlanScope, Map<string, number>>();

function slotsOf(scope: PlanScope): Map<string, number> {
  let slots = slotsByScope.get(scope);
  if (!slots) {
    slots = new Map(scope.variables.map((variable, at) => [variable, at + 1]));
    slotsByScope.set(scope, slots);
  }
  return slots;
}

/** What the operators of one query share on one thread. */
export class Execution {
  readonly scope: PlanScope;
  readonly constants: Vector;
  readonly terms: QueryTerms;
  readonly memory: MemoryBudget;
  readonly settings: EngineSettings;
  readonly now: string;
  readonly context: CallContext;
  readonly profile: Profile | undefined;
  /** The milliseconds for which it has left the thread to others. */
  waited = 0;
  private readonly scratch: ScratchFile;
  private readonly slots: Map<string, number>;
  private allSlots: readonly number[] | undefined;

  constructor(options: ExecutionOptions) {
    this.scope = options.scope;
    this.constants = options.constants;
    this.terms = options.terms;
    this.memory = options.memory;
    this.settings = options.settings;
    this.now = options.now;
    this.context = options.context;
    this.profile = options.profile;
    this.scratch = new ScratchFile(options.settings.directory, "The query");
    this.slots = slotsOf(options.scope);
  }

  slot(variable: string): number {
    const slot = this.slots.get(variable);
    if (slot === undefined) throw new Error(`The plan does not declare ?${variable}.`);
    return slot;
  }

  slotsOf(variables: readonly string[]): number[] {
    return variables.map((variable) => this.slot(variable));
  }

  /** The slots that a step passes on, the weight included. */
  keptSlots(step: Step): readonly number[] {
    return this.withWeight(step.keep);
  }

  /** The slots of some variables or, without a list, of all. */
  withWeight(variables: readonly string[] | undefined): readonly number[] {
    this.allSlots ??= [WEIGHT, ...this.slots.values()];
    return variables ? [WEIGHT, ...this.slotsOf(variables)] : this.allSlots;
  }

  vectorOf(operand: Operand, batch: Batch): Vector {
    if ("constant" in operand) return filledVector(batch.length, this.constants[operand.constant]);
    return vectorAt(batch, this.slot(operand.variable));
  }

  /** Awaited between batches: lets other work run when this has had its slice, and stops a cancelled query. */
  breathe(): Promise<void> | undefined {
    const { signal } = this.context;
    if (signal.aborted) throw abortReason(signal);
    return sliceUsedUp() ? this.waitFor(nextSlice(signal)) : undefined;
  }

  async waitFor<Result>(other: Promise<Result>): Promise<Result> {
    const since = performance.now();
    try {
      return await other;
    } finally {
      this.waited += performance.now() - since;
    }
  }

  newSpool(): Spool {
    return new Spool(this.scratch, this.settings.batchSize * 4);
  }

  close(): Promise<void> {
    return this.scratch.close();
  }
}
