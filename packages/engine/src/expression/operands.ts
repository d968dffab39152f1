import type { Term } from "@tartan/rdf";
import { newValues, Tag, tagOf, type Values } from "@tartan/storage/ids";
import { newVector, type Vector } from "../batch/batch.ts";
import { putTerm } from "../terms/local-terms.ts";
import type { QueryTerms } from "../terms/query-terms.ts";
import { boundsOf, bytes, CELLS, cells, kernel } from "./kernel.ts";
import { fetchTexts, type OperandTexts } from "./operand-texts.ts";

/** What a function needs of an operand beside its id, as bits. The lowest 16 ask for the texts of the terms of a tag. */
export const Need = {
  plainTexts: 1 << Tag.string,
  languageTexts: 1 << Tag.languageString,
  allTexts: 0xffff & ~(1 << Tag.blankNode),
  values: 1 << 16,
  /** For a constant, whose id takes a look-up. */
  id: 1 << 17,
} as const;

const INLINED_TAGS = tagsFrom(Tag.integer, Tag.localDateTime);

function tagsFrom(first: number, last: number): number {
  return (2 << last) - (1 << first);
}

/** One vector, with what has been fetched for it. */
export interface Operand {
  readonly ids: Vector;
  readonly values: Values | undefined;
  readonly texts: OperandTexts | undefined;
}

export async function fetchOperand(ids: Vector, needs: number, terms: QueryTerms): Promise<Operand> {
  const { least, greatest } = boundsOf(ids);
  const tags = tagsFrom(tagOf(least), tagOf(greatest));
  // The id of a local term does not even tell its kind.
  const hasLocal = tagOf(greatest) === Tag.queryLocal;
  const hasValues = hasLocal || ((needs & Need.values) !== 0 && (tags & (1 << Tag.otherLiteral)) !== 0);
  const wanted = tags & (needs | (1 << Tag.queryLocal));
  const values = hasValues ? await typedValues(ids, terms) : undefined;
  if (wanted === 0) return { ids, values, texts: undefined };
  const readsAll = (tags & ~wanted & ~INLINED_TAGS) === 0;
  return {
    ids,
    values,
    texts: await fetchTexts(readsAll ? ids : withTags(ids, wanted), (wanted & INLINED_TAGS) !== 0, terms),
  };
}

async function typedValues(ids: Vector, terms: QueryTerms): Promise<Values> {
  const { blockValues } = terms.dictionary.cached;
  const values = blockValues.find(ids) ?? (await terms.values(ids));
  if (blockValues.takes(ids)) blockValues.add(ids, values, values.kinds.buffer.byteLength);
  return values;
}

function withTags(ids: Vector, tags: number): Vector {
  const kept = newVector(ids.length);
  for (let at = 0; at < ids.length; at++) if ((tags >> tagOf(ids[at])) & 1) kept[at] = ids[at];
  return kept;
}

export function loadOperand(operand: Operand, from: number, to: number, register: number): void {
  const { ids, values, texts } = operand;
  cells.ids.set(ids.subarray(from, to), register);
  if (values) copyValues(values, from, to, cells, register);
  kernel.readIds(register, Number(values !== undefined));
  texts?.load(from, to, register);
}

function copyValues(source: Values, from: number, to: number, target: Values, at: number): void {
  target.kinds.set(source.kinds.subarray(from, to), at);
  target.numbers.set(source.numbers.subarray(from, to), at);
  target.details.set(source.details.subarray(from, to), at);
}

/** The kind of every term, and its value if it has one. Without `readsTyped`, a typed literal in the dictionary has none. */
export async function valuesOf(ids: Vector, readsTyped: boolean, terms: QueryTerms): Promise<Values> {
  const isRead = readsTyped || tagOf(boundsOf(ids).greatest) === Tag.queryLocal;
  const values = isRead ? await terms.values(ids) : newValues(ids.length);
  for (let from = 0; from < ids.length; from += CELLS) {
    const to = Math.min(from + CELLS, ids.length);
    kernel.begin(to - from);
    loadOperand({ ids, values: isRead ? values : undefined, texts: undefined }, from, to, 0);
    copyValues(cells, 0, to - from, values, from);
  }
  return values;
}

/** Fills a register with a term. `id` is read each time, since it is looked up later. */
export function constantLoader(term: Term, register: number, known: { readonly id: number }): () => void {
  const values = newValues(1);
  putTerm(term, values, 0);
  const language = term.kind === "literal" ? term.language : "";
  const text = Buffer.from(`${term.value}${language}\0`);
  const size = text.length - language.length - 1;
  return () => {
    const start = kernel.roomFor(text.length);
    if (start !== 0) {
      bytes.set(text, start);
      kernel.keepText(start + text.length);
    }
    const detail = language === "" ? values.details[0] : start && start + size;
    kernel.fill(register, values.kinds[0], values.numbers[0], detail, known.id, start, start + size);
  };
}
