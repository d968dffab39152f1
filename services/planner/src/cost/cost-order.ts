import type { Logical } from "../logical/logical.ts";
import { accept, COST, type CostModel, emptyPrefix, type Offer, type Prefix, sharesVariable } from "./cost-model.ts";
import { ONE } from "./estimate.ts";

/** About how many moves one search may price. The beam narrows to keep within it. */
const MOVE_BUDGET = 5000;
const WIDEST_BEAM = 64;
/** A join of more inputs is ordered greedily, from a few choices at each step. */
const LARGEST_SEARCH = 48;
const GREEDY_CHOICES = 4;
/** A larger build side might spill, where probing the index never does. */
const LARGEST_BUILD = 1_000_000;

/**
 * big3store's memoised search with a beam: it grows joins one move at a time, keeps the cheapest way to each set of
 * inputs, and goes on from only the most promising sets of each size. Small joins are searched in full.
 */
export class CostOrder {
  private readonly model: CostModel;
  private readonly inputs: readonly Logical[];
  private readonly bits: ReadonlyMap<Logical, bigint>;
  /** The inputs that a hash join may take as its build side: the quads of each subject. */
  private readonly subjects: readonly (readonly Logical[])[];
  private readonly alone = new Map<bigint, Prefix>();

  constructor(model: CostModel, inputs: readonly Logical[], mayHash: boolean) {
    this.model = model;
    const size = (input: Logical): number =>
      input.type === "service" ? Number.MAX_VALUE : model.estimator.of(input).solutions;
    this.inputs = inputs.length > LARGEST_SEARCH ? inputs.toSorted((a, b) => size(a) - size(b)) : inputs;
    this.bits = new Map(inputs.map((input, at) => [input, 1n << BigInt(at)]));
    const bySubject = new Map<string, Logical[]>();
    for (const input of mayHash ? inputs : []) {
      if (input.type === "quad")
        bySubject.set(input.subject.value, [...(bySubject.get(input.subject.value) ?? []), input]);
    }
    this.subjects = [...bySubject.values()];
  }

  /** `isFirst` says that nothing runs before this join, so that it may start with a scan of segments. */
  best(start: Prefix, isFirst: boolean): Prefix {
    const beam = Math.max(1, Math.min(WIDEST_BEAM, Math.floor(MOVE_BUDGET / this.inputs.length ** 2)));
    const levels = this.inputs.map(() => new Map<bigint, Offer>());
    const consider = (members: bigint, offer: Offer): void => {
      const level = levels[offer.before.joined.size + offer.move.inputs.length - 1];
      const reached = members | this.bitsOf(offer.move.inputs);
      const rival = level.get(reached);
      if (!rival || promise(offer) < promise(rival)) level.set(reached, offer);
    };
    for (const star of isFirst ? this.model.stars : []) {
      const offer = this.model.scanStar(start, star);
      if (offer) consider(0n, offer);
    }
    let prefixes: [bigint, Prefix][] = [[0n, start]];
    for (const level of levels) {
      for (const [members, prefix] of prefixes) for (const offer of this.offersAfter(prefix)) consider(members, offer);
      const ranked = [...level].sort(([, a], [, b]) => promise(a) - promise(b));
      prefixes = ranked.slice(0, beam).map(([members, offer]) => [members, accept(offer)]);
    }
    return prefixes[0][1];
  }

  private *offersAfter(prefix: Prefix): Iterable<Offer> {
    const left = this.inputs.filter((input) => !prefix.joined.has(input));
    if (this.inputs.length > LARGEST_SEARCH) {
      for (const input of this.likeliest(prefix, left)) yield this.model.add(prefix, input);
      return;
    }
    // A remote endpoint is asked last, with all the bindings that there are.
    const local = left.filter(({ type }) => type !== "service");
    for (const input of local.length > 0 ? local : left.slice(0, 1)) yield this.model.add(prefix, input);
    for (const star of this.model.stars) {
      const offer = this.model.seekStar(prefix, star);
      if (offer) yield offer;
    }
    if (prefix.estimate.solutions * COST.probe < COST.start) return;
    for (const quads of this.subjects) {
      const inputs = quads.filter((quad) => !prefix.joined.has(quad));
      if (inputs.length === 0) continue;
      const { estimate, cost } = this.bestAlone(inputs);
      const fits = estimate.solutions <= LARGEST_BUILD;
      if (fits && sharesVariable(prefix.estimate, estimate)) yield this.model.hash(prefix, inputs, estimate, cost);
    }
  }

  /** The smallest few inputs that join with the prefix or, failing those, the smallest few. */
  private likeliest({ estimate }: Prefix, left: readonly Logical[]): Logical[] {
    const joining = left.filter((input) => sharesVariable(estimate, this.model.estimator.of(input)));
    return (joining.length > 0 ? joining : left).slice(0, GREEDY_CHOICES);
  }

  private bestAlone(inputs: readonly Logical[]): Prefix {
    const members = this.bitsOf(inputs);
    const best = this.alone.get(members) ?? this.greedily(inputs);
    this.alone.set(members, best);
    return best;
  }

  /** A build side is priced often and planned once, so a quick order is enough here. */
  private greedily(inputs: readonly Logical[]): Prefix {
    const sized = inputs.map((input) => ({ input, size: this.model.add(emptyPrefix(ONE), input).solutions }));
    sized.sort((a, b) => a.size - b.size);
    return sized.reduce((prefix, { input }) => accept(this.model.add(prefix, input)), emptyPrefix(ONE));
  }

  private bitsOf(inputs: readonly Logical[]): bigint {
    return inputs.reduce((bits, input) => bits | (this.bits.get(input) ?? 0n), 0n);
  }
}

/** Every solution that a prefix leaves will cost the next move a probe. */
function promise({ cost, solutions }: Offer): number {
  return cost + solutions * COST.orderedProbe;
}
