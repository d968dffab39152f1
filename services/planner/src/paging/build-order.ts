import { kindOf, type Pipeline, pipelinesOf, type SortStep } from "@tartan/engine/plan";
import { groupCount } from "../cost/estimate.ts";
import { descendants, formulasOf, type OrderBy } from "../logical/logical.ts";
import { isVolatile } from "../logical/volatility.ts";
import { buildSortedQuad, mayRepeat } from "../physical/build-access.ts";
import type { Builder } from "../physical/builder.ts";
import { append, appendDistinct, type Flow, isStart, restrict } from "../physical/flow.ts";
import { loneQuad, orderedScans, prefixOf } from "./ordered-scans.ts";

/** Work is counted in solutions that leave a step. This much takes a few milliseconds. */
const LITTLE_WORK = 30_000;
/** An order that nothing asks for may take this many times the work of doing without, besides a little. */
const TOLERATED_FACTOR = 4;
const LARGEST_FIRST_WINDOW = 4096;

interface Way {
  readonly flow: Flow;
  readonly work: number;
}

/** Every way gives the same sequence: reading an index, sorting all solutions, or sorting them a window at a time. */
export function buildOrder(builder: Builder, node: OrderBy, start: Flow): Flow {
  const { input, keys, isOptional } = node;
  if (isOptional && (!isStart(start) || [...descendants(input)].some(({ type }) => type === "service")))
    return builder.build(input, start);
  const mayScan = keys.length === 0 && !node.within && isStart(start);
  const scanned = mayScan ? byIndex(builder, node, start) : undefined;
  if (scanned) return scanned;

  const wanted = start.limit ?? Number.POSITIVE_INFINITY;
  const unordered = builder.build(input, isOptional ? start : { ...start, limit: undefined });
  const share = Math.min(1, wanted / Math.max(1, unordered.estimate.solutions));
  const whole = { flow: appendSort(unordered, node, wanted), work: workOf(unordered.steps) };
  const windowed = mayScan && whole.work > LITTLE_WORK ? inWindows(builder, node, start, unordered, wanted) : undefined;
  const best = windowed && windowed.work < whole.work ? windowed : whole;
  const workWithout = takesAllFirst(unordered.steps) ? whole.work : whole.work * share;
  return isOptional && best.work > LITTLE_WORK + TOLERATED_FACTOR * workWithout ? unordered : best.flow;
}

/** An estimate can be wrong by any factor, so an optional sort also has a bound of its own. */
function appendSort(flow: Flow, { keys, ties = [], limit, within, isOptional }: OrderBy, wanted: number): Flow {
  if (keys.length + ties.length === 0) return flow;
  const step: SortStep = { type: "sort", keys, ties, limit, within };
  if (!isOptional || kindOf(flow.steps.at(-1) ?? step).intake === "whole") return append(flow, step);
  const patience = Math.round(LITTLE_WORK + TOLERATED_FACTOR * Math.max(wanted, flow.estimate.solutions));
  return append(flow, { ...step, patience: Math.min(patience, Number.MAX_SAFE_INTEGER) });
}

function byIndex(builder: Builder, { input, ties = [] }: OrderBy, start: Flow): Flow | undefined {
  const quad = loneQuad(input);
  if (!quad || ties.length === 0 || mayRepeat(quad, builder.options)) return undefined;
  const scans = orderedScans(quad, builder.options.dataset);
  if (!scans.some(({ order }) => ties.every((variable, at) => variable === order[at]))) return undefined;
  const matched = buildSortedQuad(builder, quad, start, ties);
  return formulasOf(input).reduce((flow, condition) => builder.filter(condition, flow, [quad]), matched);
}

/** Scans one pattern for the first variables of the order, and runs the whole input on those. */
function inWindows(builder: Builder, node: OrderBy, start: Flow, unordered: Flow, wanted: number): Way | undefined {
  const { input, ties = [] } = node;
  const pattern = input.type === "distinct" ? input.input : input;
  // Each would be planned twice again, and nesting would multiply that.
  if ([...descendants(pattern)].some(({ type }) => type === "orderBy")) return undefined;
  if (isVolatile(pattern)) return undefined;
  const total = Math.max(1, unordered.estimate.solutions);
  const drivers = orderedScans(pattern, builder.options.dataset).flatMap(({ quad, order }) => {
    const keys = prefixOf(order, (variable, at) => variable === ties[at]);
    const estimate = builder.estimator.of(quad);
    const allKeys = Math.max(1, groupCount(estimate, keys));
    const share = Math.min(1, Math.max(wanted / total, 1 / allKeys));
    return keys.length === 0
      ? []
      : [{ quad, keys, share, count: share * allKeys, scanned: share * estimate.solutions }];
  });
  if (drivers.length === 0) return undefined;
  const { quad, keys, share, count, scanned } = drivers.reduce((best, each) =>
    each.scanned < best.scanned ? each : best,
  );
  const matched = buildSortedQuad(builder, quad, start, keys);
  const given = restrict({ ...matched, steps: [], estimate: { ...matched.estimate, solutions: count } }, new Set(keys));
  const found = builder.build(pattern, given);
  const distinct = input.type === "distinct" ? appendDistinct(found, new Set(input.variables), false) : found;
  const sized = { ...distinct, estimate: { ...distinct.estimate, solutions: share * total } };
  const first = Math.max(1, Math.floor(Math.min(2 * count - 1, wanted, LARGEST_FIRST_WINDOW)));
  const step = { type: "windows", keys, first, body: appendSort(sized, node, wanted).steps } as const;
  return {
    flow: { ...unordered, steps: append(matched, step, { estimate: unordered.estimate }).steps },
    work: scanned + Math.max(workOf(found.steps), share * workOf(unordered.steps)),
  };
}

function workOf(steps: Pipeline): number {
  return steps.reduce((sum, step) => sum + (step.estimate ?? 1) + workOf(pipelinesOf(step).flat()), 0);
}

function takesAllFirst(steps: Pipeline): boolean {
  return steps.some((step) => kindOf(step).intake === "whole");
}
