import { bytesOf, idsIn } from "@tartan/placement";
import { DictionaryService } from "@tartan/proto/internal/dictionary";
import type { ReadPoint } from "@tartan/proto/internal/read_point";
import type { CallContext, Client, Endpoint } from "@tartan/runtime";
import type { DictionaryReader, DictionarySource, TermTexts } from "@tartan/storage";
import { hashColumn, pageColumn, type Values } from "@tartan/storage/ids";
import type { Vector } from "../batch/batch.ts";

/** Keeps the messages of a bulk lookup at about 1 MiB. */
const HASHES_PER_CALL = 1 << 16;

/** The whole dictionary at a read point, each part from the row at `rows[column]`. */
export function dictionarySource(
  endpoint: Endpoint,
  readPoint: ReadPoint,
  rows: readonly string[],
  context: CallContext,
): DictionarySource {
  const node = (column: number): Client<typeof DictionaryService> => endpoint.connect(DictionaryService, rows[column]);
  const shares = (keys: Vector, columnOf: (key: number, columns: number) => number): [number, Vector][] =>
    rows
      .map((_, column): [number, Vector] => [
        column,
        keys.filter((key) => columnOf(key, rows.length) === column).sort(),
      ])
      .filter(([, share]) => share.length > 0);

  async function readPages(column: number, ids: Vector): Promise<Uint8Array[]> {
    const all: Uint8Array[] = [];
    for await (const { pages } of node(column).readPages({ readPoint, ids: bytesOf(ids) }, context)) all.push(...pages);
    return all;
  }

  async function findCandidates(column: number, hashes: Vector): Promise<Uint8Array[]> {
    const found: Uint8Array[] = [];
    for (let from = 0; from < hashes.length; from += HASHES_PER_CALL) {
      const request = { readPoint, hashes: bytesOf(hashes.subarray(from, from + HASHES_PER_CALL)) };
      found.push((await node(column).findCandidates(request, context)).pairs);
    }
    return found;
  }

  return {
    nextIds: readPoint.nextIds,
    isCommitted: readPoint.draft === undefined,
    async *pages(ids) {
      yield* (await Promise.all(shares(ids, pageColumn).map(([column, share]) => readPages(column, share)))).flat();
    },
    async candidates(hashes) {
      const parts = await Promise.all(
        shares(hashes, hashColumn).map(([column, share]) => findCandidates(column, share)),
      );
      return idsIn(Buffer.concat(parts.flat()));
    },
  };
}

/** The dictionary as one query sees it. */
export interface Dictionary {
  /** 0 for a term that is absent. */
  lookup(texts: string[]): Promise<Vector>;
  resolve(ids: Vector): TermTexts | Promise<TermTexts>;
  values(ids: Vector): Values | Promise<Values>;
  /** What has been derived from the entries, and is there without asking a row. */
  readonly cached: Pick<DictionaryReader, "blockTexts" | "blockValues" | "rangesWithin" | "postable">;
}

export function dictionaryAt(reader: DictionaryReader, source: DictionarySource): Dictionary {
  return {
    lookup: (texts) => reader.lookup(source, texts),
    resolve: (ids) => reader.resolve(source, ids, ids.length),
    values: (ids) => reader.values(source, ids),
    cached: reader,
  };
}
