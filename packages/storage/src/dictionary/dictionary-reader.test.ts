import assert from "node:assert/strict";
import fc from "fast-check";
import { expect, it } from "vitest";
import { PAGE_RANGE } from "../ids/columns.ts";
import { hashColumn, integerId, makeId, pageColumn, Tag, termHash } from "../ids/index.ts";
import {
  DictionaryReader,
  type DictionarySource,
  decodePage,
  encodeChanges,
  type NewTerm,
  PageWriter,
  type Store,
  type TermTexts,
  termChanges,
} from "../index.ts";
import { collect, commit, openStore, temporaryFolder } from "../store/model.fixture.ts";

const ALL_VISIBLE = [1e9, 1e9, 1e9, 1e9, 1e9];

async function openColumns(count: number) {
  const stores: Store[] = [];
  while (stores.length < count) stores.push(await openStore(await temporaryFolder(), { blockSize: 64 }));
  const source: DictionarySource = {
    nextIds: ALL_VISIBLE,
    isCommitted: true,
    async *pages(ids) {
      for (const [at, { latest }] of stores.entries())
        yield* latest.pagesOf(ids.filter((id) => pageColumn(id, count) === at));
    },
    async candidates(hashes) {
      const parts = stores.map(({ latest }, at) =>
        latest.candidatesOf(hashes.filter((hash) => hashColumn(hash, count) === at)),
      );
      return Float64Array.from((await Promise.all(parts)).flatMap((pairs) => [...pairs]));
    },
  };
  const add = async (terms: NewTerm[]) => {
    for (const [at, changes] of termChanges(terms, count).entries()) await commit(stores[at], encodeChanges(changes));
  };
  return { stores, source, add };
}

function iris(from: number, count: number) {
  return Array.from({ length: count }, (_, at) => ({ id: from + at, text: `<http://example.org/é/${from + at}>` }));
}

function strings({ pages, starts, ends }: TermTexts) {
  return pages.map(({ texts }, at) => texts.toString("utf8", starts[at], ends[at]));
}

it("packs any texts into pages that stay within their ranges", () => {
  const text = fc.oneof(
    fc.string({ minLength: 1, unit: fc.constantFrom("a", "b") }),
    fc.string({ minLength: 1, maxLength: 600, size: "max" }),
  );
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.constantFrom(1, 1, 1, 1, 3), text), { size: "medium" }),
      fc.nat(2000),
      (steps, pageBytes) => {
        const writer = new PageWriter({ pageBytes });
        let id = PAGE_RANGE - 9;
        const terms = steps.map(([step, value]) => {
          id += step;
          writer.add(id, Buffer.from(`#${value}#`), 1, value.length + 1);
          return [id, value];
        });
        const pages = writer.finish().map(({ bytes }) => decodePage(bytes));
        assert.ok(pages.every(({ firstId, length }) => (firstId % PAGE_RANGE) + length <= PAGE_RANGE));
        const decoded = pages.flatMap(({ firstId, length, texts, offsets }) =>
          Array.from({ length }, (_, at) => [firstId + at, texts.toString("utf8", offsets[at], offsets[at + 1])]),
        );
        assert.deepEqual(decoded, terms);
      },
    ),
  );
});

it.each([1, 50 << 20])("finds terms both ways over three columns, with a cache of %i bytes", async (cacheBytes) => {
  const { source, add, stores } = await openColumns(3);
  const huge = { id: makeId(Tag.string, 1), text: `"${"long ".repeat(2 << 20)}"` };
  const terms = [...iris(2, 2000), { id: huge.id - 1, text: '"a"' }, huge, { id: huge.id + 1, text: '"b"' }].reverse();
  await add(terms);
  await stores[0].fold();
  const reader = new DictionaryReader({ cacheBytes });
  const texts = terms.map(({ text }) => text);
  const ids = terms.map(({ id }) => id);

  assert.deepEqual([...(await reader.lookup(source, ["<x:absent>", ...texts, texts[5]]))], [0, ...ids, ids[5]]);
  const wanted = Float64Array.from([0, integerId(3), ...ids, ids[9], 999_999]);
  assert.ok(
    `${strings(await reader.resolve(source, wanted, wanted.length - 1))}` === `${["", "", ...texts, texts[9]]}`,
  );
  const again = reader.resolve(source, wanted, wanted.length - 1);
  expect(again instanceof Promise).toBe(cacheBytes === 1);
  await again;
  expect(reader.figures().bytes).toBeLessThanOrEqual(cacheBytes);
  await expect(reader.resolve(source, wanted, wanted.length)).rejects.toThrow("no text for the id 999999");
});

it("sees a partly filled page grow, and joins its parts in a fold", async () => {
  const { source, add, stores } = await openColumns(1);
  const reader = new DictionaryReader({ cacheBytes: 1 << 20 });
  for (let next = 2; next < 20; next += 3) {
    await add(iris(next, 3));
    if (next % 2 === 0) await stores[0].fold();
    const all = iris(2, next + 1);
    const texts = await reader.resolve(
      source,
      Float64Array.from(all, ({ id }) => id),
      all.length,
    );
    expect(strings(texts)).toEqual(all.map(({ text }) => text));
  }
  await stores[0].fold();
  expect(await collect(stores[0].latest.pages())).toHaveLength(1);
});

it("tells apart terms with the same hash", async () => {
  const seen = new Map<number, string>();
  let pair: string[] = [];
  for (let at = 0; pair.length === 0; at++) {
    const text = `<x:${at.toString(36)}/${at}>`;
    const hash = termHash(Buffer.from(text), 0, text.length);
    if (seen.has(hash)) pair = [seen.get(hash) as string, text];
    seen.set(hash, text);
  }
  const { source, add } = await openColumns(1);
  await add([{ id: 2, text: pair[0] }]);
  expect([...(await new DictionaryReader({ cacheBytes: 9999 }).lookup(source, pair))]).toEqual([2, 0]);
  await add([{ id: 3, text: pair[1] }]);
  expect([...(await new DictionaryReader({ cacheBytes: 9999 }).lookup(source, pair))]).toEqual([2, 3]);
});

it("hides a term from versions before it, cached or not", async () => {
  const { source, add } = await openColumns(1);
  const reader = new DictionaryReader({ cacheBytes: 1 << 20 });
  const terms = iris(2, 2);
  await add(terms);
  const texts = terms.map(({ text }) => text);
  const older = { ...source, nextIds: [3, 0, 0, 0, 0] };
  expect([...(await reader.lookup(older, texts))]).toEqual([2, 0]);
  expect([...(await reader.lookup(source, texts))]).toEqual([2, 3]);
  expect([...(await reader.lookup(older, texts))]).toEqual([2, 0]);
});

it("forgets the ids that an aborted transaction gave", async () => {
  const { source, add, stores } = await openColumns(1);
  const reader = new DictionaryReader({ cacheBytes: 1 << 20 });
  const draft = stores[0].draft(1);
  await draft.apply(encodeChanges(termChanges([{ id: 2, text: "<x:a>" }], 1)[0])[0]);
  const snapshot = draft.snapshot();
  const inDraft: DictionarySource = {
    nextIds: ALL_VISIBLE,
    isCommitted: false,
    pages: (ids) => snapshot.pagesOf(ids),
    candidates: (hashes) => snapshot.candidatesOf(hashes),
  };
  expect([...(await reader.lookup(inDraft, ["<x:a>"]))]).toEqual([2]);
  draft.abort();
  await add([{ id: 3, text: "<x:a>" }]);
  expect([...(await reader.lookup(source, ["<x:a>"]))]).toEqual([3]);
});
