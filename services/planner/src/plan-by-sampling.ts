import type { Plan } from "@tartan/engine/plan";
import { type ChosenOrder, Feedback } from "./cost/feedback.ts";
import type { Sample, Statistics } from "./cost/statistics.ts";
import type { Logical, Quad } from "./logical/logical.ts";
import { type Planning, planQuery } from "./plan-query.ts";

/** About ten milliseconds. A cheaper join would lose more time to samples than it stands to gain. */
const WORTH_CHECKING = 1_000_000;
const MOST_CHECKS = 3;
const MOST_MOVES = 8;
/** An estimate within this factor of a sample's is left alone. */
const TOLERANCE = 3;
/** Fewer matches than this, found or expected, prove nothing. */
const FEWEST_MATCHES = 6;

/**
 * Estimates take patterns to be independent, and can be wrong by any factor. So each costly join is tried on a few of its
 * solutions, in the order that was chosen. Where it finds far more than was expected, the query is planned again.
 */
export async function planBySampling(planning: Planning): Promise<Plan> {
  const feedback = new Feedback();
  for (let checks = 0; ; checks++) {
    const plan = planQuery(planning, feedback);
    const costly = feedback.orders.splice(0).filter(({ cost }) => cost >= WORTH_CHECKING);
    if (costly.length === 0 || checks === MOST_CHECKS) return plan;
    const dearest = costly.reduce((most, order) => (order.cost > most.cost ? order : most));
    if (!(await isUnderestimated(dearest, planning.statistics, feedback))) return plan;
  }
}

/** Corrects the estimates that a sample disproves. The last move is left out, since no choice depends on its result. */
async function isUnderestimated({ moves }: ChosenOrder, statistics: Statistics, feedback: Feedback): Promise<boolean> {
  const tried = moves.slice(0, Math.min(MOST_MOVES, moves.length - 1));
  const open = tried.findIndex(({ inputs }) => !inputs.every(canBeSampled));
  if (open >= 0) tried.length = open;
  // The count of one pattern is exact.
  if (tried.flatMap(({ inputs }) => inputs).length < 2) return false;
  const joined: Logical[] = [];
  let sample: Sample = { size: 1, ids: new Map() };
  let [error, worst] = [1, 1];
  for (const { inputs, fanOut } of tried) {
    let [found, fewest] = [1, Number.POSITIVE_INFINITY];
    const given = sample.size;
    for (const quad of connectedFirst(inputs as Quad[], sample)) {
      const result = await statistics.join?.(sample, quad);
      if (!result) return false;
      // No match at all stands for less than one.
      found *= Math.max(result.matches, 0.5) / sample.size;
      fewest = Math.min(fewest, result.matches);
      sample = result.sample;
      if (sample.size === 0) break;
    }
    joined.push(...inputs);
    const factor = found / fanOut;
    const isProven = factor > 1 ? fewest >= FEWEST_MATCHES : given * fanOut >= FEWEST_MATCHES;
    if (isProven && joined.length > inputs.length && Math.max(factor, 1 / factor) > TOLERANCE) {
      feedback.correct([...joined], factor);
      error *= factor;
      worst = Math.max(worst, error);
    }
    if (sample.size === 0) break;
  }
  return worst > TOLERANCE;
}

function canBeSampled(input: Logical): boolean {
  if (input.type !== "quad" || input.graph || input.objectRanges || input.predicate.kind === "variable") return false;
  return input.subject.kind !== "variable" || input.subject.value !== input.object.value;
}

/** The patterns of one move, with those first that narrow the sample down. */
function connectedFirst(quads: readonly Quad[], { ids }: Sample): Quad[] {
  const boundEnds = ({ subject, object }: Quad): number =>
    [subject, object].filter(({ kind, value }) => kind === "variable" && ids.has(value)).length;
  return quads.toSorted((one, other) => boundEnds(other) - boundEnds(one));
}
