import type { IndexView } from "@tartan/storage";
import { DEFAULT_GRAPH } from "@tartan/storage/ids";
import {
  type Batch,
  filledVector,
  gather,
  newVector,
  type Stream,
  splitByBoundness,
  UNBOUND,
  type Vector,
  WEIGHT,
  withVector,
} from "../batch/batch.ts";
import type { Execution, Operator } from "../execution.ts";
import type { MatchStep } from "../plan/plan.ts";
import { type ColumnData, defaultGraphs, namedGraphs } from "./column-data.ts";
import {
  type Access,
  chooseAccess,
  FIELDS,
  GRAPH,
  type KnownQuad,
  keyOf,
  OBJECT,
  PREDICATE,
  SUBJECT,
} from "./lookup.ts";
import { Matches, type MatchShape, type TupleTest } from "./matches.ts";
import { rangesIn } from "./morsel.ts";
import { type Known, Probe } from "./probe.ts";
import { probeBatches } from "./probe-batches.ts";
import { StarProbe } from "./probe-stars.ts";

export function match(step: MatchStep, execution: Execution, data: ColumnData): Operator {
  const { snapshot } = data;
  const keep = execution.keptSlots(step);
  const operands = [step.subject, step.predicate, step.object, step.graph];
  const slots = operands.map((operand) =>
    operand && "variable" in operand ? execution.slot(operand.variable) : undefined,
  );
  const constants = operands.map((operand) =>
    operand && "constant" in operand ? execution.constants[operand.constant] : undefined,
  );
  const graphs = step.graph ? namedGraphs(execution) : defaultGraphs(execution);
  const readsOneGraph = !step.graph && graphs?.length === 1;
  if (readsOneGraph) constants[GRAPH] = graphs[0];
  const readsDefault = !step.graph && (!graphs || graphs.includes(DEFAULT_GRAPH));
  const noteBlock = blockCounter(step, execution);

  function isKept(position: number): boolean {
    const slot = slots[position];
    return slot !== undefined && keep.includes(slot);
  }

  function knownIn(batch: Batch): KnownQuad {
    return slots.map((slot, position) => {
      if (position === GRAPH && !snapshot.hasNamedGraphs) return undefined;
      const vector = slot === undefined ? undefined : batch.vectors[slot];
      if (!vector || vector[0] === UNBOUND) return constants[position];
      return batch.length === 1 ? vector[0] : vector;
    });
  }

  /** With only the default graph in the store, a tuple's graph needs no look. */
  function graphTests(fields: readonly number[], length: number): TupleTest[] {
    if (!snapshot.hasNamedGraphs || readsOneGraph) return [];
    const field = fields.indexOf(GRAPH);
    const allowed = graphs && new Set(graphs);
    const tests: TupleTest[] = allowed ? [(tuple, at) => allowed.has(tuple[field][at])] : [];
    if (!step.graph) return [...tests, firstOfEachTriple(length)];
    return allowed || field === 0 || "constant" in step.graph
      ? tests
      : [(tuple, at) => tuple[field][at] !== DEFAULT_GRAPH];
  }

  function shapeOf(access: Access, known: KnownQuad, keyLength: number, length: number): MatchShape {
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
      else if (keep.includes(slot)) outputs.push({ slot, field });
      else collapses = true;
    });
    const isOrdered = outputs.length === 1 && outputs[0].field === keyLength;
    return { keep, outputs, collapses, isOrdered, test: allOf([...tests, ...graphTests(fields, length)]) };
  }

  /** When only the predicates of all quads are asked for, each is counted like a constant, from block sizes. */
  function withPredicates(batch: Batch): Batch {
    const slot = slots[PREDICATE];
    const isCount = isKept(PREDICATE) && !isKept(SUBJECT) && !isKept(OBJECT) && batch.length === 1;
    if (!isCount || slot === undefined || knownIn(batch).some((known) => known !== undefined)) return batch;
    const predicates = snapshot.predicates();
    if (predicates.length === 0) return batch;
    return withVector(gather(batch, new Int32Array(predicates.length), predicates.length), slot, predicates);
  }

  /**
   * The end of the pattern, if there is one, that is all that it has to do with: the rest is open, the other end is not
   * passed on, and repeats do not count. The segments then know the answer, though only for all graphs together.
   */
  function loneEnd(known: KnownQuad): typeof SUBJECT | typeof OBJECT | undefined {
    const readsAll = !step.graph && (!graphs || !snapshot.hasNamedGraphs);
    if (!step.ignoresRepeats || step.sortedBy || !readsAll || known[PREDICATE] !== undefined) return undefined;
    const isIdle = (position: number): boolean =>
      known[position] === undefined &&
      !isKept(position) &&
      slots.filter((slot) => slot === slots[position]).length === 1;
    const end = isIdle(OBJECT) ? SUBJECT : isIdle(SUBJECT) ? OBJECT : undefined;
    if (end === undefined || known[end] !== undefined) return end;
    return isKept(end) && isIdle(PREDICATE) ? end : undefined;
  }

  function findBySegments(batch: Batch, end: number, node: Known | undefined): [Matches, AsyncIterable<void>] {
    const [position, field] = node === undefined ? [end, 0] : [PREDICATE, 1];
    const outputs = isKept(position) ? [{ slot: slots[position] as number, field }] : [];
    const shape = { keep, outputs, test: undefined, collapses: node !== undefined, isOrdered: true };
    const sink = new Matches(batch, shape, execution.settings.batchSize);
    const probe = new StarProbe(snapshot, end === SUBJECT ? "forward" : "backward", sink);
    if (node === undefined) return [sink, probe.nodes(batch.length)];
    const kept = keep
      .map((slot) => (slot === WEIGHT ? undefined : batch.vectors[slot]))
      .filter((ids) => ids !== undefined);
    return [sink, probe.predicates(vectorOf(node, batch), kept)];
  }

  function find(batch: Batch): [Matches, AsyncIterable<void>] {
    const known = knownIn(batch);
    const morsel = data.morselOf?.(step);
    const end = morsel ? undefined : loneEnd(known);
    if (end !== undefined) return findBySegments(batch, end, known[end]);
    const access = morsel?.access ?? chooseAccess(step, known, snapshot);
    const key = keyOf(access, known);
    const sink = new Matches(batch, shapeOf(access, known, key.length, batch.length), execution.settings.batchSize);
    sink.noteBlock = noteBlock;
    if (access === "forward" || access === "backward")
      return [sink, new StarProbe(snapshot, access, sink).whole(vectorOf(key[0], batch))];
    const ranges = access === "posg" && key.length === 1 ? step.objectRanges : undefined;
    return [
      sink,
      new Probe(snapshot.index(access), key, batch.length, sink).run(morsel ? rangesIn(morsel, ranges) : ranges),
    ];
  }

  return async function* (input: Stream): Stream {
    if (!snapshot.hasNamedGraphs && !readsDefault) return;
    for await (const mixed of step.given.length > 0 ? probeBatches(input, step, execution) : input) {
      for (const batch of splitByBoundness(mixed, slots).map(withPredicates)) {
        const [sink, pauses] = find(batch);
        const search = pauses[Symbol.asyncIterator]();
        for (let isDone = false; !isDone; ) {
          isDone = (await search.next()).done ?? false;
          const before = sink.scanned;
          const found = sink.take();
          data.countScanned(sink.scanned - before);
          if (found.length > 0) yield found;
          await execution.breathe();
        }
      }
    }
  };
}

function vectorOf(known: Known, { length }: Batch): Vector {
  return typeof known === "number" ? filledVector(length, known) : known;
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

/** When analysing, counts the blocks that the step has read of each index that it used, and those that it has not. */
function blockCounter(step: MatchStep, { profile }: Execution): Matches["noteBlock"] {
  if (!profile) return undefined;
  const measures = profile.of(step.id);
  const read = new Map<IndexView, Set<number>>();
  return (index, block) => {
    if (!read.has(index)) measures.blocksSkipped += index.blockCount;
    const blocks = read.get(index) ?? new Set();
    read.set(index, blocks);
    if (blocks.has(block)) return;
    blocks.add(block);
    measures.blocksRead++;
    measures.blocksSkipped--;
  };
}
