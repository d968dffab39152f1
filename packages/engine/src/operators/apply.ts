import { isDeterministic } from "@tartan/sparql/expression";
import { FALSE_ID, TRUE_ID } from "@tartan/storage/ids";
import {
  type Batch,
  countingVector,
  newVector,
  project,
  type Stream,
  select,
  slice,
  vectorAt,
  withVector,
} from "../batch/batch.ts";
import { coalesce, streamOf, withoutWeights } from "../batch/streams.ts";
import type { Compile, Execution, Operator } from "../execution.ts";
import { someStep, startsFragments } from "../plan/pipelines.ts";
import type { ApplyStep, MatchStep, Step } from "../plan/plan.ts";
import { compatiblePairs, mergePairs, type Pairs } from "./merge.ts";

/** The body, where it is one pattern that can tell by itself which solutions it has no match for. */
export function lonePattern({ kind, body, tag, shared, overlap, passesUnbound }: ApplyStep): MatchStep | undefined {
  // A pattern takes apart the solutions that bind different variables, and a test must keep their order.
  const isPlain = kind === "left" || (kind !== "inner" && !passesUnbound);
  const isLone = body.length === 1 && tag !== undefined && shared.length === 0 && !overlap;
  return isPlain && isLone && body[0].type === "match" ? body[0] : undefined;
}

/** Serves OPTIONAL, EXISTS, MINUS and every join whose right side must not see all of the left. */
export function apply(step: ApplyStep, execution: Execution, compile: Compile): Operator {
  const body = compile(step.body);
  const isVolatile = someStep(step.body, draws);
  // Such a join holds on to what it drew, so each run needs one of its own.
  const holdsDraws =
    step.tag === undefined && someStep(step.body, (each) => each.type === "hashJoin" && !!each.volatile);
  const keep = execution.keptSlots(step);
  const pass = execution.slotsOf(step.pass);
  const check = execution.slotsOf(step.shared);
  const tag = step.tag === undefined ? undefined : execution.slot(step.tag);
  const overlap = step.overlap && execution.slotsOf(step.overlap);
  const { batchSize } = execution.settings;
  const solutionsPerRun = batchSize * (startsFragments(step.body) ? 16 : 4);
  const joins = step.kind === "inner" || step.kind === "left";

  async function* findPairs(left: Batch, found: Uint8Array): AsyncIterable<Pairs> {
    const visible = project(left, pass);
    if (tag === undefined) {
      for (let at = 0; at < left.length; at++) {
        const run = holdsDraws ? compile(step.body) : body;
        for await (const right of run(streamOf([slice(visible, at, at + 1)]))) {
          if (found[at] && !joins) break;
          yield { count: right.length, left, leftAt: new Int32Array(right.length).fill(at), right };
        }
      }
      return;
    }
    const tagged = select(withVector(visible, tag, countingVector(left.length)), found, 0);
    for await (const right of body(streamOf([tagged]))) {
      const leftAt = new Int32Array(vectorAt(right, tag));
      yield { count: right.length, left, leftAt, right: withVector(right, tag, undefined) };
    }
  }

  function remainder(left: Batch, found: Uint8Array): Batch | undefined {
    const kept = project(left, keep);
    if (step.mark !== undefined) {
      const truths = newVector(left.length);
      for (let at = 0; at < left.length; at++) truths[at] = found[at] ? TRUE_ID : FALSE_ID;
      return withVector(kept, execution.slot(step.mark), truths);
    }
    return step.kind === "inner" ? undefined : select(kept, found, step.kind === "semi" ? 1 : 0);
  }

  /**
   * One match settles a test, but the body cannot skip a solution's others. So once it has spent longer on those than
   * it took to get there, it starts again with only the solutions that are still open.
   */
  async function test(left: Batch, found: Uint8Array): Promise<void> {
    for (let missing = left.length, isCutShort = true; missing > 0 && isCutShort; ) {
      const started = performance.now();
      let [progressed, wasted] = [Number.POSITIVE_INFINITY, 0];
      isCutShort = false;
      for await (const pairs of findPairs(left, found)) {
        const fresh = markFound(found, pairs, compatiblePairs(pairs, check, overlap));
        missing -= fresh;
        if (fresh > 0) [progressed, wasted] = [performance.now(), 0];
        else wasted += pairs.count;
        isCutShort = tag !== undefined && wasted > batchSize && performance.now() - progressed > progressed - started;
        if (missing === 0 || isCutShort) break;
      }
    }
  }

  async function* join(left: Batch, found: Uint8Array): Stream {
    for await (const pairs of findPairs(left, found)) {
      const marks = compatiblePairs(pairs, check, overlap);
      markFound(found, pairs, marks);
      const merged = mergePairs(pairs, keep, marks);
      if (merged.length > 0) yield merged;
    }
  }

  return async function* (input: Stream): Stream {
    for await (const left of coalesce(isVolatile ? withoutWeights(input, batchSize) : input, solutionsPerRun)) {
      const found = new Uint8Array(left.length);
      if (joins) yield* join(left, found);
      else await test(left, found);
      const rest = remainder(left, found);
      if (rest && rest.length > 0) yield rest;
    }
  };
}

/** Equal solutions cannot share a run of such a step. */
function draws(step: Step): boolean {
  if (step.type === "filter") return !isDeterministic(step.condition);
  return step.type === "extend" && !isDeterministic(step.expression);
}

/** Returns how many solutions were found for the first time. */
function markFound(found: Uint8Array, { count, leftAt }: Pairs, marks: Uint8Array | undefined): number {
  let fresh = 0;
  for (let at = 0; at < count; at++) {
    if (marks && marks[at] === 0) continue;
    fresh += 1 - found[leftAt[at]];
    found[leftAt[at]] = 1;
  }
  return fresh;
}
