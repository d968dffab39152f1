import type { Atlas, IndexName } from "@tartan/storage";
import { type Batch, type Vector, WEIGHT } from "../batch/batch.ts";
import { isAscending } from "../batch/sort-positions.ts";
import type { Execution } from "../execution.ts";
import type { MatchStep } from "../plan/plan.ts";
import { objectRangesOf } from "../terms/object-ranges.ts";
import { BlockReader } from "./block-reader.ts";
import type { ColumnData } from "./column-data.ts";
import { chooseAccess, keyOf, PREDICATE, SUBJECT } from "./lookup.ts";
import { rangesIn } from "./morsel.ts";
import type { MatchShape, Pattern } from "./pattern.ts";
import { type Known, Probe, probeAtlas, vectorOf } from "./probe.ts";
import { StarProbe } from "./probe-stars.ts";
import { RunList, type Search } from "./run-list.ts";
import { Scan } from "./scan.ts";

/** How the tuples of one batch are found. */
export interface Way {
  readonly shape: MatchShape;
  /** It does nothing until it is iterated. Without it, the runs have been found already. */
  readonly search?: Search;
  /** Where all solutions have the same key: the scan of it, and the field after the key. */
  readonly scan?: Scan;
  readonly nextField?: number;
  /** The slot whose ids ascend in the order in which the tuples are found. */
  readonly ascends?: number;
  /** The first run of each solution comes after those of the solutions before it. */
  readonly isInTurn?: boolean;
}

/** Chooses the way to a pattern's tuples, for each batch of one step. */
export class Finder {
  readonly runs: RunList;
  private readonly step: MatchStep;
  private readonly pattern: Pattern;
  private readonly execution: Execution;
  private readonly data: ColumnData;
  private readonly reader: BlockReader;
  /** The latest that the step has used. */
  private atlas: { readonly name: string; readonly atlas: Atlas } | undefined = undefined;

  constructor(step: MatchStep, pattern: Pattern, execution: Execution, data: ColumnData) {
    this.runs = new RunList(execution.settings.batchSize);
    this.step = step;
    this.pattern = pattern;
    this.execution = execution;
    this.data = data;
    this.reader = new BlockReader(execution.profile?.of(step.id));
  }

  /** Whether its keys need not be sorted, going by the batches so far. */
  get takesAnyOrder(): boolean {
    return this.atlas !== undefined;
  }

  /** `passed` is the part of the batch that is passed on, unless each solution must learn whether it has a match. */
  wayFor(batch: Batch, passed: Batch | undefined): Way | Promise<Way> {
    const { step, pattern, reader, runs } = this;
    const { snapshot, morselOf } = this.data;
    const morsel = morselOf?.(step);
    runs.clear();
    const known = pattern.knownIn(batch);
    const end = morsel ? undefined : pattern.loneEnd(known);
    if (end !== undefined) return this.bySegments(batch, passed, end, known[end]);
    const access = morsel?.access ?? chooseAccess(step, known, snapshot, batch.ascending);
    const key = keyOf(access, known);
    const shape = pattern.shapeOf(access, known, key.length, batch.length);
    if (access === "forward" || access === "backward")
      return { shape, search: new StarProbe(snapshot, access, runs).whole(vectorOf(key[0], batch.length)) };
    if (key.every((each) => typeof each === "number")) {
      const index = snapshot.index(access);
      const ranges =
        access === "posg" && key.length === 1 ? objectRangesOf(step, key[0], index, this.execution) : undefined;
      const scan = new Scan(index, key, morsel ? rangesIn(morsel, ranges) : ranges, reader);
      const ascends = batch.length === 1 ? shape.outputs.find(({ field }) => field === key.length)?.slot : undefined;
      return { shape, search: scan.runs(batch.length, runs), scan, nextField: key.length, ascends };
    }
    return this.byProbing(batch, access, key, shape);
  }

  private async byProbing(batch: Batch, access: IndexName, key: readonly Known[], shape: MatchShape): Promise<Way> {
    const { reader, runs } = this;
    const index = this.data.snapshot.index(access);
    const field = key.findIndex((each) => typeof each !== "number");
    const ids = key[field] as Vector;
    const isInOrder = ids === batch.ascending || isAscending(ids);
    const countsOnly = shape.outputs.length === 0 && !shape.test;
    const byBlocks = (): Way => ({
      shape,
      search: new Probe(index, key, { reader, isAscending: isInOrder, countsOnly }).runs(runs),
      ascends: batch.vectors.indexOf(ids),
      isInTurn: isInOrder && key.length === field + 1,
    });
    const fitsAtlas = !shape.test && key.length <= field + 2 && shape.outputs.every((each) => each.field === field + 1);
    if (isInOrder || !fitsAtlas) return byBlocks();
    const [prefix, hasEnds] = [key.slice(0, field) as number[], !countsOnly || key.length > field + 1];
    const name = `${access} ${prefix} ${hasEnds}`;
    const atlas = name === this.atlas?.name ? this.atlas.atlas : await index.atlas(prefix, hasEnds, ids.length);
    if (!atlas) return byBlocks();
    this.atlas = { name, atlas };
    probeAtlas(atlas, key, field, runs);
    return { shape, ascends: batch.vectors.indexOf(batch.ascending), isInTurn: true };
  }

  private bySegments(batch: Batch, passed: Batch | undefined, end: number, node: Known | undefined): Way {
    const { pattern } = this;
    const [position, field] = node === undefined ? [end, 0] : [PREDICATE, 1];
    const outputs = pattern.isWanted(position) ? [{ slot: pattern.slots[position] as number, field }] : [];
    const shape = { outputs, test: undefined, collapses: node !== undefined };
    const probe = new StarProbe(this.data.snapshot, end === SUBJECT ? "forward" : "backward", this.runs);
    if (node === undefined) return { shape, search: probe.nodes(batch.length) };
    if (outputs.length === 0) return { shape, search: probe.any(vectorOf(node, batch.length)) };
    const kept = passed?.vectors.filter((ids, slot): ids is Vector => ids !== undefined && slot !== WEIGHT);
    return { shape, search: probe.predicates(vectorOf(node, batch.length), kept) };
  }
}
