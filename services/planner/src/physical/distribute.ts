import { kindOf, mapPipelines, type Pipeline, type Placement, type Step, someStep } from "@tartan/engine/plan";
import type { Names } from "../logical/logical.ts";
import type { PlanOptions } from "../options.ts";
import { FragmentDraft } from "./fragment-draft.ts";
import { firstSubject, isLocalTo, needsCoordinator, placementOf, readsData } from "./locality.ts";

/** Past this many solutions, a build side stays on the coordinator whatever it would save. */
const LARGEST_COPY = 1_000_000;
/** Each column that runs a body for itself calls every other. One such call costs as much as sending this many solutions. */
const SOLUTIONS_PER_CALL = 3000;
/** From this many keys, it pays to have the columns divide them among themselves. */
const MANY_KEYS = 100_000;

type PlacementAt<At extends Placement["at"]> = Extract<Placement, { at: At }>;

/** What placing one step has to work with. */
interface Cut {
  readonly fragment: FragmentDraft;
  readonly options: PlanOptions;
  /** The fragment's input comes from earlier steps, and so may be empty. */
  readonly hasInput: boolean;
  /** A later step takes all the solutions, and each column can reduce its share of them. */
  readonly isReducedLater: boolean;
  distribute(inner: Pipeline): Pipeline;
}

/** Adds to the fragment what the data nodes can do of a step. Gives what is left for the coordinator, if anything. */
type Place = (step: Step, cut: Cut) => Step | undefined;

/** Cuts a pipeline into fragments for the data nodes and steps for the coordinator. */
export function distribute(pipeline: Pipeline, options: PlanOptions, names: Names): Pipeline {
  const place: Place = options.layout.columns === 1 ? onOneColumn : acrossColumns;
  const inner = (steps: Pipeline): Pipeline => distribute(steps, options, names);
  const placed: Step[] = [];
  let fragment = new FragmentDraft(options, names);
  const lastReducing = pipeline.findLastIndex(reduces);
  for (const [at, step] of pipeline.entries()) {
    const cut = {
      fragment,
      options,
      hasInput: placed.length > 0,
      isReducedLater: at < lastReducing,
      distribute: inner,
    };
    const rest = needsCoordinator(step) ? step : place(step, cut);
    if (!rest) continue;
    if (!fragment.isEmpty) placed.push(fragment.finish());
    placed.push(mapPipelines(rest, inner));
    fragment = new FragmentDraft(options, names);
  }
  return fragment.isEmpty ? placed : [...placed, fragment.finish()];
}

function reduces(step: Step): boolean {
  const placement = placementOf(step);
  return kindOf(step).intake === "whole" && placement.at === "onePlace" && placement.split !== undefined;
}

/** From the first step that reads data on, the column runs everything. */
function onOneColumn(step: Step, { fragment, hasInput }: Cut): Step | undefined {
  const placement = placementOf(step);
  if (fragment.isEmpty && !readsData(step)) return step;
  if (fragment.isEmpty) fragment.addStage(step);
  // A fragment does not run when its input is empty.
  else if (hasInput && placement.at === "onePlace" && placement.answersEmptyInput)
    return inOnePlace(step, placement, fragment);
  else fragment.addHere(step);
  return undefined;
}

function acrossColumns(step: Step, cut: Cut): Step | undefined {
  const { fragment } = cut;
  const placement = placementOf(step);
  switch (placement.at) {
    case "triples":
      fragment.addTriples(step, placement);
      return undefined;
    case "everyColumn":
      fragment.addStage(step);
      return undefined;
    case "anywhere":
      if (fragment.isEmpty) return step;
      fragment.addHere(step);
      return undefined;
    case "pipelines":
      return withItsPipelines(step, cut);
    case "copy":
      return fragment.isEmpty ? step : withCopy(step, placement, cut);
    case "onePlace":
      return fragment.isEmpty ? step : byKey(step, placement, cut);
    case "coordinator":
      return step;
  }
}

/** An OPTIONAL, EXISTS or UNION about one subject runs on that subject's column, when there is exactly one. */
function withItsPipelines(step: Step, cut: Cut): Step | undefined {
  const { fragment, options } = cut;
  if (!fragment.isEmpty && isLocalTo(fragment.here, step)) {
    fragment.addHere(step);
    return undefined;
  }
  const subject = firstSubject(step);
  if (!subject || !options.layout.hashesSubjects || !fragment.knows(subject) || !isLocalTo(subject, step)) {
    return withInnerFragments(step, cut);
  }
  fragment.addStage(step, subject);
  return undefined;
}

/** Many solutions stay where they are, and each column sends out only what the body sees of its own, with their numbers. */
function withInnerFragments(step: Step, { fragment, options, distribute }: Cut): Step | undefined {
  const { columns } = options.layout;
  const solutions = fragment.isEmpty ? 0 : (fragment.estimate ?? 1);
  // Every column would build the same table, or walk the same edges.
  const repeatsMuch = (inner: Step): boolean => {
    const placement = placementOf(inner);
    return placement.at === "copy" ? sizeOf(placement.source) * columns > solutions : inner.type === "closure";
  };
  if (solutions < SOLUTIONS_PER_CALL * columns ** 2 || someStep([step], repeatsMuch)) return step;
  fragment.addHere(mapPipelines(step, distribute));
  return undefined;
}

/** Each of many keys is finished on the column that it hashes to, so that the next step can reduce there too. */
function byKey(step: Step, placement: PlacementAt<"onePlace">, { fragment, isReducedLater }: Cut): Step | undefined {
  const { keys = [], split } = placement;
  const key = keys.find((variable) => fragment.knows({ variable }));
  const pays = isReducedLater && (step.estimate ?? 1) >= MANY_KEYS;
  if (key === undefined || !pays || fragment.isDividedByOneOf(keys)) return inOnePlace(step, placement, fragment);
  if (split) fragment.addHere(split.share);
  fragment.divideBy(key);
  fragment.addReducing(split?.merge ?? step, keys);
  return undefined;
}

/** big3store's `copy`: a small build side goes to every column, in place of the large side coming back. */
function withCopy(step: Step, { source, alwaysPays }: PlacementAt<"copy">, cut: Cut): Step | undefined {
  const { fragment, options } = cut;
  const size = sizeOf(source);
  const pays = size <= LARGEST_COPY && (alwaysPays || size * options.layout.columns <= (fragment.estimate ?? 1));
  if (!pays || options.disabled.has("copy")) return step;
  const copy = fragment.copyOf(cut.distribute(source), size);
  fragment.addHere(mapPipelines(step, () => [copy]));
  return undefined;
}

/** The columns reduce their shares first. Keys that include the subject they are at need no merging at all. */
function inOnePlace(
  step: Step,
  { keys = [], split }: PlacementAt<"onePlace">,
  fragment: FragmentDraft,
): Step | undefined {
  if (fragment.isDividedByOneOf(keys)) {
    fragment.addReducing(step, keys);
    return undefined;
  }
  if (!split) return step;
  fragment.addHere(split.share);
  return split.merge;
}

function sizeOf(pipeline: Pipeline): number {
  return pipeline.at(-1)?.estimate ?? 1;
}
