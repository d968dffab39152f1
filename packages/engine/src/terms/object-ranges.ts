import type { IndexView } from "@tartan/storage";
import { Tag, tagOf } from "@tartan/storage/ids";
import type { Execution } from "../execution.ts";
import { intersectRanges, wholeTag } from "../plan/id-ranges.ts";
import type { IdRange, MatchStep } from "../plan/plan.ts";

/** A search of the values pays only if a predicate has at least one in so many of the ids that it goes through. */
const SPARSEST = 16;

/** The ranges of the objects that a scan of POSG must read, narrowed by what is known only when it runs. */
export function objectRangesOf(
  { objectRanges, objectValues, objectString }: MatchStep,
  predicate: number,
  posg: IndexView,
  { constants, terms }: Execution,
): readonly IdRange[] | undefined {
  let ranges = objectRanges;
  const narrow = (within: IdRange, kept: readonly IdRange[]): void => {
    const all: IdRange[] = [[0, within[0] - 1], ...kept, [within[1] + 1, Number.MAX_SAFE_INTEGER]];
    ranges = ranges ? intersectRanges(ranges, all) : all;
  };
  if (objectString && "constant" in objectString) {
    const id = constants[objectString.constant];
    narrow(wholeTag(Tag.string), tagOf(id) === Tag.string ? [[id, id]] : []);
  }
  const typed = objectValues && typedLiteralsOf(predicate, posg);
  if (typed) narrow(typed, intersectRanges([typed], terms.dictionary.cached.rangesWithin(objectValues, ...typed)));
  return ranges;
}

/** A range with most of a predicate's typed literals, if the directory shows them to be many, and close together. */
function typedLiteralsOf(predicate: number, posg: IndexView): IdRange | undefined {
  const [low, high] = wholeTag(Tag.otherLiteral);
  const first = posg.seek(Float64Array.of(predicate, low), 2);
  const end = posg.seekAfter(Float64Array.of(predicate, high), 2);
  if (end - first < 2) return undefined;
  const isTyped = (tuple: Float64Array): boolean => tuple[0] === predicate && tagOf(tuple[1]) === Tag.otherLiteral;
  const [head, tail] = [posg.boundsOf(first), posg.boundsOf(end - 1)];
  const from = [head.first, head.last].find(isTyped)?.[1];
  const to = [tail.last, tail.first].find(isTyped)?.[1];
  if (from === undefined || to === undefined) return undefined;
  return from < to && to - from < SPARSEST * posg.sizeBetween(first, end) ? [from, to] : undefined;
}
