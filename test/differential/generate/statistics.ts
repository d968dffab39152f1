import { type Statistics, starsAmong } from "../../../services/planner/src/cost/statistics.ts";
import { Dice } from "./dice.ts";

const SIZES = [1, 30, 1e3, 1e4, 1e5, 1e6, 1e7];

/**
 * Statistics of a large store that does not exist. An answer must not depend on them, and they lead the planner to the
 * stars, hash joins, copies and candidate sets that a few dozen quads would never pay for.
 */
export function someStatistics(seed: string): Statistics {
  return {
    quads: 1e8,
    predicates: 100,
    graphs: 10,
    of({ subject, predicate, object }) {
      const dice = new Dice(`${seed} ${subject.value} ${predicate.value} ${object.value}`);
      const matches = dice.pick(SIZES);
      return { matches, subjects: Math.min(matches, dice.pick(SIZES)), objects: Math.min(matches, dice.pick(SIZES)) };
    },
    starsIn: (inputs) =>
      starsAmong(inputs).map((star) => {
        const nodes = new Dice(`${seed} ${star.direction} ${star.node}`).pick(SIZES.slice(0, 4));
        return { ...star, tuples: nodes, subsets: [{ arms: 2 ** star.arms.length - 1, nodes }] };
      }),
  };
}
