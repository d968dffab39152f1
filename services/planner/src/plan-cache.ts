import { PLAN_LIFETIME_MS } from "@tartan/engine/plan";
import { RDF, termText } from "@tartan/rdf";
import type { PatternTerm } from "@tartan/sparql/algebra";
import { LRUCache } from "lru-cache";
import type { Statistics } from "./cost/statistics.ts";
import { descendants, type Logical } from "./logical/logical.ts";
import { without } from "./sets.ts";

export interface PlannedQuery {
  /** JSON. */
  readonly plan: string;
  readonly constants: string[];
}

interface Variant {
  readonly planned: PlannedQuery;
  /** For each constant of the text: its term text if the plan depends on it, else its place in the plan's table. */
  readonly constants: readonly (string | number)[];
}

const SHAPES = 2000;
const VARIANTS_PER_SHAPE = 16;
/** A pattern with more matches than this may be unlike the same pattern with another constant. */
const POINT_LOOKUP = 1000;

/** Plans by the shape of their query, so that a lookup with a new constant is neither parsed nor planned. */
export class PlanCache {
  private readonly shapes = new LRUCache<string, Variant[]>({ max: SHAPES, ttl: PLAN_LIFETIME_MS, noUpdateTTL: true });

  /** `written` holds the term texts of the constants that were lifted out of the shape. */
  find(shape: string, written: readonly string[]): PlannedQuery | undefined {
    const fits = ({ constants }: Variant): boolean =>
      constants.every((each, at) => typeof each === "number" || each === written[at]);
    const variant = this.shapes.get(shape)?.find(fits);
    if (!variant) return undefined;
    const constants = [...variant.planned.constants];
    variant.constants.forEach((place, at) => {
      if (typeof place === "number") constants[place] = written[at];
    });
    return { plan: variant.planned.plan, constants };
  }

  /** A constant is left open if it is `replaceable` and written once, so that its place in the table is its alone. */
  add(shape: string, written: readonly string[], planned: PlannedQuery, replaceable: ReadonlySet<string>): void {
    const constants = written.map((text) => {
      const place =
        replaceable.has(text) && written.indexOf(text) === written.lastIndexOf(text)
          ? planned.constants.indexOf(text)
          : -1;
      return place < 0 ? text : place;
    });
    this.shapes.set(shape, [
      { planned, constants },
      ...(this.shapes.get(shape) ?? []).slice(0, VARIANTS_PER_SHAPE - 1),
    ]);
  }
}

/**
 * The constants that a plan only looks up, and for which it would be about as good with any other. It takes the query
 * before any rewriting. The syntax adds terms of the RDF vocabulary that are not written, so those never count.
 */
export function replaceableConstants(root: Logical, statistics: Statistics): Set<string> {
  const terms: (PatternTerm | null)[] = [];
  // The syntax can repeat a constant that is written once, in a path or a template, where it ends up in an expression.
  const repeated: (PatternTerm | null)[] = [];
  for (const node of descendants(root)) {
    if (node.type === "closure") repeated.push(node.subject, node.object);
    if (node.type === "unfold")
      for (const each of node.lists.flat()) repeated.push(each.type === "constant" ? each.term : null);
    if (node.type === "values" && node.solutions.length === 1) terms.push(...node.solutions[0]);
    if (node.type !== "quad") continue;
    const { matches, objects, subjects } = statistics.of(node);
    if (matches > POINT_LOOKUP) continue;
    terms.push(node.subject);
    if (node.predicate.value !== `${RDF}type` && subjects / Math.max(1, objects) <= POINT_LOOKUP)
      terms.push(node.object);
  }
  return without(textsOf(terms), textsOf(repeated));
}

function textsOf(terms: readonly (PatternTerm | null)[]): Set<string> {
  return new Set(
    terms.flatMap((term) => (term && term.kind !== "variable" && !term.value.startsWith(RDF) ? [termText(term)] : [])),
  );
}
