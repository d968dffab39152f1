import {
  type Batch,
  bindsNothing,
  filledVector,
  onlyWeight,
  project,
  type Stream,
  select,
  splitByBoundness,
  type Vector,
  WEIGHT,
  withVector,
} from "../batch/batch.ts";
import type { Execution, Operator } from "../execution.ts";
import type { ApplyStep, MatchStep } from "../plan/plan.ts";
import type { ColumnData } from "./column-data.ts";
import { Finder, type Way } from "./finder.ts";
import { Matches } from "./matches.ts";
import { Pattern } from "./pattern.ts";
import { probeBatches } from "./probe-batches.ts";
import type { Search } from "./run-list.ts";
import type { CountedIds } from "./scan.ts";
import { Tally } from "./tally.ts";
import { Totals } from "./totals.ts";

/** Joins with one pattern. For the OPTIONAL or EXISTS whose whole body that is, it does the work of `around` too. */
export function match(step: MatchStep, execution: Execution, data: ColumnData, around?: ApplyStep): Operator {
  const matcher = new Matcher(step, around, execution, data);
  if (step.given.length === 0) return (input) => matcher.run(input);
  const keepsOrder = around !== undefined && around.kind !== "left";
  const needsOrder = (): boolean => !matcher.finder.takesAnyOrder;
  return (input) => matcher.run(probeBatches(input, step, execution, { keepsOrder, needsOrder }));
}

class Matcher {
  readonly finder: Finder;
  private readonly kind: ApplyStep["kind"];
  private readonly keep: readonly number[];
  private readonly mark: number | undefined;
  /** It matters how many tuples a solution has, and not only whether it has any. */
  private readonly weighs: boolean;
  private readonly execution: Execution;
  private readonly data: ColumnData;
  private readonly pattern: Pattern;
  private readonly tally = new Tally();
  /** Where the pattern is a body, its own solutions are counted here. */
  private readonly measures: { solutions: number } | undefined;

  constructor(step: MatchStep, around: ApplyStep | undefined, execution: Execution, data: ColumnData) {
    this.kind = around?.kind ?? "inner";
    this.keep = execution.keptSlots(around ?? step);
    this.mark = around?.mark === undefined ? undefined : execution.slot(around.mark);
    this.weighs = !step.ignoresRepeats;
    this.execution = execution;
    this.data = data;
    this.pattern = new Pattern(step, around ? execution.slotsOf(around.binds) : this.keep, execution, data.snapshot);
    this.finder = new Finder(step, this.pattern, execution, data);
    this.measures = around && execution.profile?.of(step.id);
  }

  async *run(input: Stream): Stream {
    const { pattern, kind, execution } = this;
    if (pattern.isVoid && kind === "inner") return;
    for await (const mixed of input) {
      for (const batch of splitByBoundness(mixed, pattern.slots)) {
        const passed = project(batch, this.keep);
        const way = pattern.isVoid ? undefined : await this.finder.wayFor(batch, kind === "inner" ? passed : undefined);
        if (way && way.shape.outputs.length > 0) yield* this.extend(passed, way);
        else {
          const counted = await this.count(passed, way);
          if (counted.length > 0) yield counted;
        }
        const pause = execution.breathe();
        if (pause) await pause;
      }
    }
  }

  private async *extend(passed: Batch, { shape, search, scan, nextField, ascends }: Way): Stream {
    const { execution, data, kind, measures } = this;
    const { runs } = this.finder;
    const { batchSize } = execution.settings;
    const { outputs, collapses, test } = shape;
    const readsRuns = collapses && !test && outputs.length === 1 && outputs[0].field === nextField;
    if (scan && readsRuns && passed.length === 1 && kind === "inner") {
      for await (const part of scan.ids(batchSize)) {
        data.countScanned(part.ids.length);
        yield this.withIds(passed, outputs[0].slot, part);
        const pause = execution.breathe();
        if (pause) await pause;
      }
      return;
    }
    const found = kind === "left" ? new Uint8Array(passed.length) : undefined;
    const matches = new Matches(passed, shape, found);
    const pauses = search?.[Symbol.asyncIterator]();
    for (let isDone = false; !isDone; runs.clear()) {
      isDone = !pauses || (await pauses.next()).done === true;
      if (runs.count === 0) await execution.breathe();
      for (const { length, vectors } of matches.of(runs, batchSize)) {
        data.countScanned(matches.scanned);
        if (measures) measures.solutions += length;
        if (length > 0) yield { length, vectors, ascending: ascends === undefined ? undefined : vectors[ascends] };
        const pause = execution.breathe();
        if (pause) await pause;
      }
    }
    if (found?.includes(0)) yield select(passed, found, 0);
  }

  private withIds(solution: Batch, slot: number, { ids, counts }: CountedIds): Batch {
    const vectors: (Vector | undefined)[] = solution.vectors.map((each) => each && filledVector(ids.length, each[0]));
    const factor = solution.vectors[WEIGHT]?.[0] ?? 1;
    vectors[slot] = ids;
    if (counts && this.weighs) vectors[WEIGHT] = factor === 1 ? counts : counts.map((count) => count * factor);
    return { length: ids.length, vectors, ascending: ids };
  }

  /** For a pattern that binds nothing, and so only drops solutions or changes their weights. */
  private async count(passed: Batch, way: Way | undefined): Promise<Batch> {
    const { tally, kind, weighs } = this;
    const { runs } = this.finder;
    const test = way?.shape.test;
    const totals = way?.isInTurn && !test && bindsNothing(passed) ? new Totals(passed) : undefined;
    if (totals?.isExact && kind !== "mark") {
      await this.drain(way?.search, () => void totals.add(runs));
      this.noteFound(totals.runs);
      return onlyWeight(totals.weightAfter(kind));
    }
    tally.start(passed.length);
    if (way?.scan && !test) tally.addToAll(passed.length, await way.scan.count());
    else if (way) {
      await this.drain(way.search, async () => {
        if (!test) tally.add(runs);
        else
          for (const _ of tally.addPassing(runs, test, weighs ? Number.POSITIVE_INFINITY : 1))
            await this.execution.breathe();
        return !weighs && tally.foundCount === passed.length;
      });
    }
    this.noteFound(tally.foundCount);
    return this.counted(passed);
  }

  /** Has each list of runs taken, until `take` says that it has seen enough. */
  private async drain(search: Search | undefined, take: () => Promise<boolean> | undefined): Promise<void> {
    for await (const _ of search ?? []) {
      if (await take()) return;
      this.finder.runs.clear();
      await this.execution.breathe();
    }
    await take();
  }

  private noteFound(solutions: number): void {
    this.data.countScanned(solutions);
    if (this.measures) this.measures.solutions += solutions;
  }

  private counted(passed: Batch): Batch {
    const { tally, weighs } = this;
    switch (this.kind) {
      case "inner":
      case "semi":
        return tally.matched(passed, weighs);
      case "anti":
        return tally.unmatched(passed);
      case "left":
        return weighs ? tally.weighed(passed) : passed;
      case "mark":
        return withVector(passed, this.mark as number, tally.truths(passed.length));
    }
  }
}
