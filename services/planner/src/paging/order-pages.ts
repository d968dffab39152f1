import type { PlanDataset } from "@tartan/engine/plan";
import {
  descendants,
  formulasOf,
  type Logical,
  type LogicalOf,
  mapChildren,
  type OrderBy,
} from "../logical/logical.ts";
import type { LogicalQuery } from "../logical/query-forms.ts";
import { possible, readBy } from "../logical/variables.ts";
import { common, unite, uniteAll, type Variables } from "../sets.ts";
import { neededBelow } from "./needed-below.ts";
import { loneQuad, type OrderedScan, orderedScans, prefixOf } from "./ordered-scans.ts";
import { inheritedKeys, inputInOrder, isOrdered } from "./sequences.ts";

/**
 * Gives every slice one order to cut from, so that the pages of a query fit together. The order follows from the
 * query's shape alone, and never from statistics, the offset or the limit: each page may have a plan of its own.
 */
export function orderPages({ form, root, outputs }: LogicalQuery, dataset: PlanDataset): Logical {
  // The slice of an ASK is the planner's own, and any solution will do for it.
  if (form === "ask" && root.type === "slice")
    return { ...root, input: orderPages({ form: "select", root: root.input, outputs }, dataset) };
  const nodes = [...descendants(root)];
  if (!nodes.some(({ type }) => type === "slice" || type === "orderBy")) return root;
  const isPaged = nodes.some((node) => node.type === "slice" && (node.offset !== undefined || isOrdered(node.input)));
  return new Pages(dataset, isPaged).visit(root, () => new Set(outputs));
}

class Pages {
  private readonly dataset: PlanDataset;
  /** Some slice has an OFFSET or an ORDER BY. Its pages fit only if every other slice keeps its choice too. */
  private readonly isPaged: boolean;

  constructor(dataset: PlanDataset, isPaged: boolean) {
    this.dataset = dataset;
    this.isPaged = isPaged;
  }

  /** Few nodes ask what is needed of them, and finding it out for all would take quadratic time. */
  visit(original: Logical, needed: () => Variables): Logical {
    const node = mapChildren(original, (child) => this.visit(child, () => neededBelow(original, child, needed())));
    if (node.type === "orderBy") return { ...node, ties: identifying(node.input, needed()) };
    if (node.type === "group") return withOrderedConcatenations(node);
    if (node.type !== "slice" || node.limit === 0) return node;
    const limit = node.limit === undefined ? undefined : (node.offset ?? 0) + node.limit;
    return { ...node, input: this.ordered(node.input, needed(), limit) };
  }

  /** No more than `limit` solutions will be read. */
  private ordered(node: Logical, needed: Variables, limit: number | undefined): Logical {
    if (node.type === "orderBy") return { ...node, limit };
    if (isOrdered(node)) return node;
    if (node.type === "union") {
      const inputs = node.inputs.map(
        (input): Logical => ({ type: "slice", input: this.ordered(input, needed, limit), limit }),
      );
      return { type: "union", inputs };
    }
    if (node.type === "distinct") return this.orderedDistinct(node, limit);
    return { ...this.sorted(node, this.leadOf(node, needed), needed), limit };
  }

  /** Where no scan leads to the distinct solutions in order, they come in the order of their first occurrences. */
  private orderedDistinct(node: LogicalOf<"distinct">, limit: number | undefined): Logical {
    const variables = new Set(node.variables);
    const whole = this.leadOf(node.input, variables);
    const lead = prefixOf(whole, (variable) => variables.has(variable));
    if (whole.length > 0 && (lead.length === 0 || loneQuad(node.input)))
      return { ...node, input: this.sorted(node.input, whole, variables) };
    return { ...this.sorted(node, lead, variables), limit };
  }

  private sorted(input: Logical, lead: readonly string[], needed: Variables): OrderBy {
    const ties = [...unite(lead, identifying(input, needed))];
    return { type: "orderBy", input, keys: inheritedKeys(input), ties, isOptional: !this.isPaged };
  }

  /** The variables that the order starts with: those of a scan, so that a first page need not see all solutions. */
  private leadOf(node: Logical, needed: Variables): readonly string[] {
    const isLone = loneQuad(node) !== undefined;
    // A filter reads the dictionary in order, and each value once, when the scan is by its variable.
    const filtered = uniteAll(isLone ? formulasOf(node).map(readBy) : []);
    const better = (a: OrderedScan, b: OrderedScan): number => {
      const startsIn = (variables: Variables): number =>
        Number(variables.has(b.order[0])) - Number(variables.has(a.order[0]));
      return startsIn(filtered) || startsIn(needed) || a.order.length - b.order.length;
    };
    const order = orderedScans(node, this.dataset).sort(better).at(0)?.order ?? [];
    return isLone ? order.slice(0, order.findLastIndex((variable) => needed.has(variable)) + 1) : order;
  }
}

/** Variables in one of which any two solutions differ, if they can be told apart at all. */
function identifying(node: Logical, needed: Variables): string[] {
  let source: Logical | undefined = node;
  while (source && source.type !== "group" && source.type !== "distinct") source = inputInOrder(source);
  // The keys of groups are the same in every run, which a sum of doubles need not be.
  return source?.type === "group" ? [...source.keys] : [...common(possible(node), needed)].sort();
}

/** The solutions are sorted, and not each list's texts, so that the lists of one group stay in step. */
function withOrderedConcatenations(node: LogicalOf<"group">): Logical {
  const { input, keys, aggregates } = node;
  const ties = [...uniteAll(aggregates.filter(({ name }) => name === "group_concat").map(({ over }) => over))];
  if (ties.length === 0 || isOrdered(input)) return node;
  return { ...node, input: { type: "orderBy", input, keys: inheritedKeys(input), ties, within: keys } };
}
