import { RDF } from "@tartan/rdf";
import type { PatternTerm } from "@tartan/sparql/algebra";
import type { Formula, Logical, Quad } from "../logical/logical.ts";
import { certain, hazards, readBy, runsOnce } from "../logical/variables.ts";
import { mergesGraphs, type PlanOptions } from "../options.ts";
import { common, uniteAll } from "../sets.ts";
import { type Estimate, type Estimator, joinEstimates, joinedSolutions, selectivity } from "./estimate.ts";
import type { Direction, Star, StarStatistics } from "./statistics.ts";

/** Costs are in about ten nanoseconds. */
export const COST = {
  emit: 0.5,
  /** A probe whose keys arrive in order, as in a merge join. */
  orderedProbe: 1.5,
  probe: 3,
  /** A probe for all the predicates of a node. */
  starProbe: 25,
  /** One solution into a union, a path or the like. */
  nestedProbe: 10,
  segmentTuple: 0.6,
  hashBuild: 4,
  hashProbe: 3,
  /** Added to both once a hash table has outgrown the processor's cache. */
  cacheMiss: 6,
  /** What any step costs, however few its solutions. */
  step: 1000,
  /** Setting up a second pipeline, or a read of segments. */
  start: 4000,
  send: 6,
  /** Looking up where one term occurs, and routing by that. */
  locate: 10,
  /** One more stage, whose messages cross between all columns. */
  stage: 10_000,
} as const;

/** One addition to a join. */
export type Move =
  /** Runs one input on each solution so far. */
  | { readonly method: "index"; readonly inputs: readonly [Logical] }
  /** Joins some inputs by themselves, and then with the solutions so far. Across columns this is a `copy`. */
  | { readonly method: "hash"; readonly inputs: readonly Logical[] }
  | { readonly method: "star"; readonly inputs: readonly Quad[]; readonly direction: Direction; readonly node: string };

/** A join of some of the inputs, in some order. */
export interface Prefix {
  readonly estimate: Estimate;
  readonly cost: number;
  readonly joined: ReadonlySet<Logical>;
  /** The variable whose order the solutions are in; `any` after a scan, which can give either order. */
  readonly orderedBy: string | undefined;
  /** The subject whose column the solutions are on. */
  readonly locatedBy: PatternTerm | undefined;
  /** The move that led here, and the solutions that it finds before any condition. */
  readonly last?: { readonly move: Move; readonly before: Prefix; readonly found: number };
}

/** A move with its price, before the work of building the prefix that it leads to. */
export interface Offer {
  readonly cost: number;
  readonly found: number;
  /** Those that pass the conditions. */
  readonly solutions: number;
  readonly move: Move;
  readonly before: Prefix;
  readonly added: Estimate;
  readonly orderedBy?: string;
}

const CACHED_SOLUTIONS = 100_000;
const ANY_ORDER = " ";

export function emptyPrefix(estimate: Estimate): Prefix {
  return { estimate, cost: 0, joined: new Set(), orderedBy: undefined, locatedBy: undefined };
}

export function accept({ before, move, added, cost, found, solutions, orderedBy }: Offer): Prefix {
  const [first] = move.inputs;
  const staysPut = move.method === "hash" || first.type !== "quad";
  return {
    estimate: joinEstimates(before.estimate, added, solutions),
    cost,
    joined: new Set([...before.joined, ...move.inputs]),
    orderedBy,
    locatedBy: staysPut ? before.locatedBy : first.subject,
    last: { move, before, found },
  };
}

export function sharesVariable(left: Estimate, right: Estimate): boolean {
  for (const variable of right.distinct.keys()) if (left.distinct.has(variable)) return true;
  return false;
}

/** Prices the moves of one join. */
export class CostModel {
  readonly stars: readonly (Star & StarStatistics)[];
  readonly estimator: Estimator;
  private readonly options: PlanOptions;
  private readonly conditions: readonly { readonly reads: readonly string[]; readonly passes: number }[];

  constructor(inputs: readonly Logical[], conditions: readonly Formula[], estimator: Estimator, options: PlanOptions) {
    this.estimator = estimator;
    this.options = options;
    this.stars = options.disabled.has("segments") ? [] : estimator.statistics.starsIn(inputs);
    const bound = uniteAll(inputs.map(certain));
    this.conditions = conditions
      .filter(({ tests }) => tests.length === 0)
      .map((each) => ({ reads: [...common(readBy(each), bound)], passes: selectivity(each, inputs) }));
  }

  /** Adds one input in the way that suits its kind. */
  add(before: Prefix, input: Logical): Offer {
    const added = this.estimator.of(input);
    if (input.type === "quad") return this.match(before, input, added);
    const { solutions, distinct } = before.estimate;
    const move = { method: "index", inputs: [input] } as const;
    const alone = added.solutions * COST.nestedProbe;
    if (distinct.size === 0 && solutions <= 1) return this.offer(before, move, added, alone);
    // The branches of a union may each join on another variable.
    const branches = input.type === "union" ? input.inputs.map((branch) => this.estimator.of(branch)) : [added];
    const found = branches.reduce((sum, branch) => sum + joinedSolutions(before.estimate, branch), 0);
    const isNested =
      input.type === "service" ||
      (input.type !== "values" &&
        !runsOnce(input) &&
        branches.every((branch) => sharesVariable(before.estimate, branch)) &&
        ![...hazards(input)].some((variable) => distinct.has(variable)));
    if (!isNested) return this.hash(before, [input], added, input.type === "values" ? 0 : alone);
    const work = branches.length * (solutions * COST.nestedProbe + this.stageCost(solutions));
    return this.offer(before, move, added, work, undefined, found / joinedSolutions(before.estimate, added));
  }

  hash(before: Prefix, inputs: readonly Logical[], added: Estimate, buildCost: number): Offer {
    const { columns } = this.options.layout;
    const copying = columns > 1 ? COST.stage + added.solutions * (columns + 1) * COST.send : 0;
    const misses = Math.min(1, added.solutions / CACHED_SOLUTIONS) * COST.cacheMiss;
    const work =
      COST.start + added.solutions * (COST.hashBuild + misses) + before.estimate.solutions * (COST.hashProbe + misses);
    return this.offer(before, { method: "hash", inputs }, added, buildCost + copying + work, before.orderedBy);
  }

  /** Starts with a scan of the segments that can match a star. */
  scanStar(before: Prefix, star: Star & StarStatistics): Offer | undefined {
    if (!this.canMatch(star)) return undefined;
    const nodes = nodesWith(star, 2 ** star.arms.length - 1);
    let added: Estimate = { solutions: nodes, distinct: new Map([[star.node, nodes]]) };
    for (const arm of star.arms) added = joinEstimates(added, this.estimator.of(arm));
    const move = { method: "star", inputs: star.arms, direction: star.direction, node: star.node } as const;
    return this.offer(before, move, added, COST.start + star.tuples * COST.segmentTuple);
  }

  /** Seeks the stars of bound nodes, once for all the arms that are left. */
  seekStar(before: Prefix, star: Star & StarStatistics): Offer | undefined {
    const inputs = star.arms.filter((arm) => !before.joined.has(arm));
    const tuplesPerNode = star.tuples / Math.max(1, nodesWith(star, 2 ** star.arms.length - 1));
    const seek = COST.starProbe + tuplesPerNode * COST.segmentTuple;
    if (inputs.length < 2 || !before.estimate.distinct.has(star.node) || !this.canMatch(star)) return undefined;
    const work = COST.start + before.estimate.solutions * seek;
    if (work >= inputs.length * (COST.step + before.estimate.solutions * COST.probe)) return undefined;
    const { estimate } = inputs.reduce((prefix, arm) => accept(this.add(prefix, arm)), before);
    const routing = star.direction === "forward" ? this.routingCost(before, inputs[0]) : 0;
    const cost = before.cost + work + routing + estimate.solutions * COST.emit;
    const move = { method: "star", inputs, direction: star.direction, node: star.node } as const;
    return { cost, found: estimate.solutions, solutions: estimate.solutions, move, before, added: estimate };
  }

  /** Only where each column sees whole stars. */
  private canMatch(star: Star): boolean {
    const { layout, dataset } = this.options;
    const isWhole = star.direction === "forward" ? layout.keepsSubjectsTogether : layout.columns === 1;
    return isWhole && !mergesGraphs(dataset) && hasPlainArms(star);
  }

  private match(before: Prefix, quad: Quad, added: Estimate): Offer {
    const { solutions, distinct } = before.estimate;
    const key = [quad.subject, quad.object].find(
      ({ kind, value }) => kind === "variable" && distinct.has(value),
    )?.value;
    const isOrdered = key === undefined || before.orderedBy === ANY_ORDER || before.orderedBy === key;
    const isOpen = quad.predicate.kind === "variable" && !distinct.has(quad.predicate.value);
    // A star is sought once, however many solutions have its node.
    const stars =
      isOpen && !quad.asksOutline
        ? Math.min(solutions, key === undefined ? solutions : (distinct.get(key) ?? solutions))
        : 0;
    const probing = solutions * (isOrdered ? COST.orderedProbe : COST.probe) + stars * COST.starProbe;
    const cost = COST.step + probing + this.routingCost(before, quad);
    const move = { method: "index", inputs: [quad] } as const;
    // Without a predicate, matches come one predicate or one segment after another.
    const orderedBy = isOpen ? undefined : (key ?? ANY_ORDER);
    return this.offer(before, move, added, cost, orderedBy, this.correlation(before, quad, added));
  }

  private routingCost({ estimate, locatedBy, joined }: Prefix, { subject }: Quad): number {
    const { columns, keepsSubjectsTogether } = this.options.layout;
    const isHere = keepsSubjectsTogether && locatedBy?.kind === subject.kind && locatedBy.value === subject.value;
    if (isHere || joined.size === 0) return 0;
    const isKnown = subject.kind !== "variable" || estimate.distinct.has(subject.value);
    return this.stageCost(estimate.solutions * (isKnown && keepsSubjectsTogether ? 1 : columns));
  }

  private stageCost(sent: number): number {
    const { columns } = this.options.layout;
    return columns === 1 ? 0 : COST.stage + sent * COST.send * (1 - 1 / columns);
  }

  /**
   * The segments know what share of the nodes with some predicates have another, where the general estimate takes the
   * smaller set to lie within the larger. Having an rdf:type says nothing, and having one type says more than they know.
   */
  private correlation({ joined, estimate }: Prefix, quad: Quad, added: Estimate): number {
    const star = this.stars.find(({ direction, arms }) => direction === "forward" && arms.includes(quad));
    const tells = (arm: Quad): boolean => arm.predicate.value !== `${RDF}type`;
    if (!star || !tells(quad) || quad.object.kind !== "variable" || estimate.distinct.has(quad.object.value)) return 1;
    const have = star.arms.reduce((bits, arm, at) => (joined.has(arm) && tells(arm) ? bits | (1 << at) : bits), 0);
    const wanted = 1 << star.arms.indexOf(quad);
    if (have === 0 || nodesWith(star, have) * nodesWith(star, wanted) === 0) return 1;
    const share = nodesWith(star, have | wanted) / nodesWith(star, have);
    return (estimate.solutions * share * added.solutions) / nodesWith(star, wanted) / joinedSolutions(estimate, added);
  }

  private offer(before: Prefix, move: Move, added: Estimate, work: number, orderedBy?: string, factor = 1): Offer {
    const { distinct } = before.estimate;
    const correction = this.estimator.feedback.factorFor(before.joined, move.inputs);
    const found = joinedSolutions(before.estimate, added) * factor * correction;
    let solutions = found;
    for (const { reads, passes } of this.conditions) {
      const isReady = reads.every((name) => distinct.has(name) || added.distinct.has(name));
      if (isReady && !reads.every((name) => distinct.has(name))) solutions *= passes;
    }
    const cost = before.cost + work + found * COST.emit;
    return { cost, found, solutions: Math.max(1, solutions), move, before, added, orderedBy };
  }
}

function nodesWith({ subsets }: StarStatistics, wanted: number): number {
  return subsets.reduce((sum, { arms, nodes }) => ((arms & wanted) === wanted ? sum + nodes : sum), 0);
}

/** Whether no variable is in the star twice, its centre aside. */
function hasPlainArms({ direction, node, arms }: Star): boolean {
  const others = arms.map((arm) => (direction === "forward" ? arm.object : arm.subject));
  const variables = [node, ...others.filter(({ kind }) => kind === "variable").map(({ value }) => value)];
  return new Set(variables).size === variables.length;
}
