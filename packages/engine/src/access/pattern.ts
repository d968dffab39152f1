import type { Snapshot } from "@tartan/storage";
import { DEFAULT_GRAPH } from "@tartan/storage/ids";
import { type Batch, newVector, UNBOUND, type Vector } from "../batch/batch.ts";
import type { Execution } from "../execution.ts";
import type { MatchStep } from "../plan/plan.ts";
import { defaultGraphs, namedGraphs, readsAllGraphs } from "./column-data.ts";
import { type Access, FIELDS, GRAPH, type KnownQuad, OBJECT, PREDICATE, SUBJECT } from "./lookup.ts";
import type { Known } from "./probe.ts";

/** Decides on a tuple that the key let through. It is asked about the tuples of each solution in their order. */
export type TupleTest = (fields: readonly Vector[], at: number, solution: number) => boolean;

/** What is to be done with the tuples that a search finds. */
export interface MatchShape {
  /** The slots to bind, each from a field. */
  readonly outputs: readonly { readonly slot: number; readonly field: number }[];
  readonly test: TupleTest | undefined;
  /** Some variable is dropped, so neighbours may come out equal, and are then merged into one weight. */
  readonly collapses: boolean;
}

/** A step's pattern, in the slots and ids of one execution. */
export class Pattern {
  /** By position. */
  readonly slots: readonly (number | undefined)[];
  /** No quad of the store is in a graph that it reads. */
  readonly isVoid: boolean;
  /** Every quad of the store is, and the graph is not asked for. */
  readonly readsAll: boolean;
  private readonly step: MatchStep;
  private readonly constants: readonly (number | undefined)[];
  private readonly wanted: readonly number[];
  private readonly graphs: readonly number[] | undefined;
  /** The store has one graph, so no tuple's graph needs a look. */
  private readonly ignoresGraph: boolean;

  /** Only the slots in `wanted` are bound. */
  constructor(step: MatchStep, wanted: readonly number[], execution: Execution, snapshot: Snapshot) {
    const { onlyGraph } = snapshot;
    const operands = [step.subject, step.predicate, step.object, step.graph];
    const graphs = step.graph ? namedGraphs(execution) : defaultGraphs(execution);
    const constants = operands.map((operand) =>
      operand && "constant" in operand ? execution.constants[operand.constant] : undefined,
    );
    if (!step.graph && graphs?.length === 1) constants[GRAPH] = graphs[0];
    this.slots = operands.map((operand) =>
      operand && "variable" in operand ? execution.slot(operand.variable) : undefined,
    );
    // The order that is asked for may be that of the index of graphs, and a variable must still be bound.
    const isPlain = !step.sortedBy && this.slots[GRAPH] === undefined;
    this.ignoresGraph = onlyGraph === DEFAULT_GRAPH || (onlyGraph !== undefined && isPlain);
    const namesOnlyGraph = this.ignoresGraph && onlyGraph !== DEFAULT_GRAPH && constants[GRAPH] === onlyGraph;
    this.readsAll = (!step.graph || namesOnlyGraph) && readsAllGraphs(graphs, snapshot);
    this.isVoid = this.ignoresGraph && !this.readsAll;
    this.step = step;
    this.constants = constants;
    this.wanted = wanted;
    this.graphs = graphs;
  }

  isWanted(position: number): boolean {
    const slot = this.slots[position];
    return slot !== undefined && this.wanted.includes(slot);
  }

  /** For a batch that binds each slot in all solutions or in none. */
  knownIn(batch: Batch): KnownQuad {
    return this.slots.map((slot, position) => {
      if (position === GRAPH && this.ignoresGraph) return undefined;
      const vector = slot === undefined ? undefined : batch.vectors[slot];
      if (!vector || vector[0] === UNBOUND) return this.constants[position];
      return batch.length === 1 ? vector[0] : vector;
    });
  }

  shapeOf(access: Access, known: KnownQuad, keyLength: number, solutions: number): MatchShape {
    const { slots } = this;
    const fields: readonly number[] = FIELDS[access];
    const outputs: { slot: number; field: number }[] = [];
    const tests: TupleTest[] = [];
    let collapses = false;
    fields.forEach((position, field) => {
      const [value, slot] = [known[position], slots[position]];
      if (value !== undefined && field >= keyLength) tests.push(equalTo(field, value));
      if (value !== undefined || slot === undefined) return;
      const first = fields.findIndex((other) => slots[other] === slot);
      if (first < field) tests.push((tuple, at) => tuple[field][at] === tuple[first][at]);
      else if (this.wanted.includes(slot)) outputs.push({ slot, field });
      else collapses = true;
    });
    return { outputs, collapses, test: allOf([...tests, ...this.graphTests(fields, solutions)]) };
  }

  /**
   * The end of the pattern, if there is one, that is all that it has to do with: the rest is open, the other end is not
   * passed on, and repeats do not count. The segments then know the answer, though only for all graphs together.
   */
  loneEnd(known: KnownQuad): typeof SUBJECT | typeof OBJECT | undefined {
    const { step, slots } = this;
    if (!step.ignoresRepeats || step.sortedBy || !this.readsAll || known[PREDICATE] !== undefined) return undefined;
    const isIdle = (position: number): boolean =>
      known[position] === undefined &&
      !this.isWanted(position) &&
      slots.filter((slot) => slot === slots[position]).length === 1;
    const end = isIdle(OBJECT) ? SUBJECT : isIdle(SUBJECT) ? OBJECT : undefined;
    if (end === undefined || known[end] !== undefined) return end;
    return this.isWanted(end) && isIdle(PREDICATE) ? end : undefined;
  }

  private graphTests(fields: readonly number[], solutions: number): TupleTest[] {
    const { step, graphs } = this;
    if (this.ignoresGraph || (!step.graph && graphs?.length === 1)) return [];
    const field = fields.indexOf(GRAPH);
    const allowed = graphs && new Set(graphs);
    const tests: TupleTest[] = allowed ? [(tuple, at) => allowed.has(tuple[field][at])] : [];
    if (!step.graph) return [...tests, firstOfEachTriple(solutions)];
    return allowed || field === 0 || "constant" in step.graph
      ? tests
      : [(tuple, at) => tuple[field][at] !== DEFAULT_GRAPH];
  }
}

function equalTo(field: number, value: Known): TupleTest {
  if (typeof value === "number") return (tuple, at) => tuple[field][at] === value;
  return (tuple, at, solution) => tuple[field][at] === value[solution];
}

/** A merge of graphs has each triple once. The graph is the last field, so a triple's quads are neighbours. */
function firstOfEachTriple(solutions: number): TupleTest {
  const latest = newVector(solutions * 3);
  return (tuple, at, solution) => {
    let isNew = false;
    for (let field = 0; field < 3; field++) {
      isNew ||= latest[solution * 3 + field] !== tuple[field][at];
      latest[solution * 3 + field] = tuple[field][at];
    }
    return isNew;
  };
}

function allOf(tests: readonly TupleTest[]): TupleTest | undefined {
  if (tests.length === 0) return undefined;
  return tests.reduce(
    (first, second) => (tuple, at, solution) => first(tuple, at, solution) && second(tuple, at, solution),
  );
}
