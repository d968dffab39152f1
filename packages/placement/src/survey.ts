import { idsIn, wordsIn } from "./bytes.ts";
import type { Locator, Question } from "./contract.ts";
import { GRAPH, OBJECT, PREDICATE, SUBJECT } from "./ranked-quads.ts";

/** The flags of `LocateResponse.occurrences`. */
export const NAMES_GRAPH = 1;
export const HAS_ENTRY = 2;

/** Keeps a call within the message size, and within a slice of the data node's time. */
const ITEMS_PER_CALL = 8192;

/** What all columns together said of some ids and quads. Every mask is a set of columns. */
export interface Survey {
  /** For each id, four masks: where it is a subject, a predicate, an object and a graph. */
  readonly masks: Uint32Array;
  /** For each id, the columns that store an entry with exactly those masks. */
  readonly entered: Uint32Array;
  /** For each quad, the column that holds it, as a mask. */
  readonly holders: Uint32Array;
  /** Pairs: a subject and one of its classes. */
  readonly types: Float64Array[];
}

/** Asks all columns at once. Ids that fail `mayBeStored` occur nowhere, and are not sent. */
export async function survey(
  locate: Locator,
  columns: number,
  { ids, quads, typeId }: Question,
  mayBeStored: (id: number) => boolean,
): Promise<Survey> {
  const result: Survey = {
    masks: new Uint32Array(4 * ids.length),
    entered: new Uint32Array(ids.length),
    holders: new Uint32Array(quads.length / 4),
    types: [],
  };
  const asked = new Uint32Array(ids.length);
  let askedCount = 0;
  for (let index = 0; index < ids.length; index++) if (mayBeStored(ids[index])) asked[askedCount++] = index;

  for (let from = 0; from < Math.max(askedCount, quads.length / 4); from += ITEMS_PER_CALL) {
    const indexes = asked.subarray(from, Math.min(askedCount, from + ITEMS_PER_CALL));
    const question = {
      ids: Float64Array.from(indexes, (index) => ids[index]),
      quads: quads.subarray(4 * from, 4 * (from + ITEMS_PER_CALL)),
      typeId,
    };
    const answers = await Promise.all(Array.from({ length: columns }, (_, column) => locate(column, question)));
    const occurrences = answers.map((answer) => wordsIn(answer.occurrences));
    combineOccurrences(occurrences, indexes, result);
    for (const [column, { present, types }] of answers.entries()) {
      for (let quad = 0; quad < present.length; quad++) if (present[quad]) result.holders[from + quad] |= 1 << column;
      result.types.push(idsIn(types));
    }
  }
  return result;
}

function combineOccurrences(answers: Uint32Array[], indexes: Uint32Array, { masks, entered }: Survey): void {
  for (let item = 0; item < indexes.length; item++) {
    const from = 4 * item;
    const to = 4 * indexes[item];
    for (let column = 0; column < answers.length; column++) {
      const answer = answers[column];
      for (let position = SUBJECT; position <= OBJECT; position++) masks[to + position] |= answer[from + position];
      if (answer[from + GRAPH] & NAMES_GRAPH) masks[to + GRAPH] |= 1 << column;
    }
    for (let column = 0; column < answers.length; column++) {
      const answer = answers[column];
      const isCurrent =
        (answer[from + GRAPH] & HAS_ENTRY) !== 0 &&
        answer[from + SUBJECT] === masks[to + SUBJECT] &&
        answer[from + PREDICATE] === masks[to + PREDICATE] &&
        answer[from + OBJECT] === masks[to + OBJECT];
      if (isCurrent) entered[indexes[item]] |= 1 << column;
    }
  }
}
