import type { PatternTerm } from "@tartan/sparql/algebra";
import type { Closure, Logical, Quad } from "../logical/logical.ts";

export type Direction = "forward" | "backward";

export interface QuadStatistics {
  /** The quads that fit the pattern's constants and ranges. */
  readonly matches: number;
  /** Among all the quads of its predicate, or of the store when that is a variable. */
  readonly subjects: number;
  readonly objects: number;
}

/** What the segments say of the nodes that have some of a star's predicates. */
export interface StarStatistics {
  /** Each set of the predicates that some nodes have, as bits in the order of the star's arms. */
  readonly subsets: readonly { readonly arms: number; readonly nodes: number }[];
  /** The tuples of the segments that may have them all, which the star operator would read. */
  readonly tuples: number;
}

/** Quads of the default graph with constant predicates, around one variable. */
export interface Star {
  readonly direction: Direction;
  readonly node: string;
  readonly arms: readonly Quad[];
}

/** Solutions that were drawn evenly from those of a join. */
export interface Sample {
  readonly size: number;
  /** By variable. */
  readonly ids: ReadonlyMap<string, readonly number[]>;
}

export interface SampledJoin {
  /** The results of joining all of a sample. */
  readonly matches: number;
  readonly sample: Sample;
}

export interface Statistics {
  readonly quads: number;
  readonly predicates: number;
  readonly graphs: number;
  of(quad: Quad): QuadStatistics;
  /** The stars among the inputs of a join. */
  starsIn(inputs: readonly Logical[]): readonly (Star & StarStatistics)[];
  /** Joins a sample with a pattern of the default graph that has a predicate. Gives nothing if a column cannot be asked. */
  join?(sample: Sample, quad: Quad): Promise<SampledJoin | undefined>;
}

const MAX_ARMS = 16;

export function starsAmong(inputs: readonly Logical[]): Star[] {
  const stars = new Map<string, Star & { arms: Quad[] }>();
  for (const quad of inputs) {
    if (quad.type !== "quad" || quad.graph || quad.predicate.kind === "variable") continue;
    for (const direction of ["forward", "backward"] as const) {
      const centre = direction === "forward" ? quad.subject : quad.object;
      if (centre.kind !== "variable") continue;
      const key = `${direction} ${centre.value}`;
      const star = stars.get(key) ?? { direction, node: centre.value, arms: [] };
      if (star.arms.length < MAX_ARMS) star.arms.push(quad);
      stars.set(key, star);
    }
  }
  return [...stars.values()].filter(({ arms }) => arms.length > 1);
}

/** The patterns of the first edges of a path from its one constant end, where each kind of edge is one pattern. */
export function firstEdges({ subject, object, edge, from, to }: Closure): Quad[] | undefined {
  if ((subject.kind === "variable") === (object.kind === "variable")) return undefined;
  const [name, end] = subject.kind === "variable" ? [to, object] : [from, subject];
  const fixed = (term: PatternTerm): PatternTerm => (term.kind === "variable" && term.value === name ? end : term);
  const edges = edge.type === "union" ? edge.inputs : [edge];
  if (!edges.every((each) => each.type === "quad")) return undefined;
  return edges.map((quad) => ({ ...quad, subject: fixed(quad.subject), object: fixed(quad.object) }));
}

/** Stands in when the columns cannot be asked: each constant is taken to narrow a pattern a hundredfold. */
export const GUESSES: Statistics = {
  quads: 1e6,
  predicates: 100,
  graphs: 100,
  of: ({ subject, predicate, object }) => ({
    matches: 1e6 / 100 ** [subject, predicate, object].filter(({ kind }) => kind !== "variable").length,
    subjects: 1e4,
    objects: 1e4,
  }),
  starsIn: () => [],
};
