import { create } from "@bufbuild/protobuf";
import { LocateResponseSchema } from "@tartan/proto/internal/placement";
import { DEFAULT_GRAPH, integerId, isDictionaryId } from "@tartan/storage/ids";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bytesOf } from "./bytes.ts";
import { extendScheme } from "./extend-scheme.ts";
import { keepsSubjectsTogether, PLACEMENTS } from "./names.ts";
import { place } from "./place.ts";
import { initialScheme } from "./scheme.ts";
import { subjectColumn } from "./subject-column.ts";
import { HAS_ENTRY, NAMES_GRAPH } from "./survey.ts";

const TYPE = 2;
const IDS = { "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>": TYPE, "<urn:g>": 20, "<urn:h>": 21 };

/** Columns as plain sets, which answer as a data node does. */
class Model {
  calls = 0;

  constructor(layout) {
    this.layout = { scheme: "", ...layout };
    this.columns = Array.from({ length: layout.columns }, () => ({ quads: new Map(), entries: new Map() }));
  }

  idsOf = async (texts) => Float64Array.from(texts, (text) => IDS[text] ?? 0);

  locate = async (column, { ids, quads, typeId }) => {
    this.calls++;
    const held = [...this.columns[column].quads.values()];
    const occurrences = [...ids].flatMap((id) => {
      const entry = this.columns[column].entries.get(id);
      const holds = (position) => held.some((quad) => quad[position] === id);
      const masks = [0, 1, 2].map((position) => (entry?.[position] ?? 0) | (holds(position) ? 1 << column : 0));
      return [...masks, (holds(3) ? NAMES_GRAPH : 0) | (entry ? HAS_ENTRY : 0)];
    });
    const types = held.filter(([s, p]) => p === typeId && ids.includes(s)).flatMap(([s, , o]) => [s, o]);
    return create(LocateResponseSchema, {
      occurrences: bytesOf(Uint32Array.from(occurrences)),
      present: Uint8Array.from(fours(quads), (quad) => this.columns[column].quads.has(quad.join())),
      types: bytesOf(Float64Array.from(types)),
    });
  };

  async change(inserts, deletes = []) {
    const changes = { inserts: Float64Array.from(inserts.flat()), deletes: Float64Array.from(deletes.flat()) };
    const placed = await place(this.layout, changes, this);
    for (const { column, ...own } of placed) {
      const { quads, entries } = this.columns[column];
      for (const quad of fours(own.deletes)) quads.delete(quad.join());
      for (const quad of fours(own.inserts)) quads.set(quad.join(), quad);
      for (const [id, ...masks] of fours(own.occurrences)) {
        entries.set(
          id,
          masks.map((mask, position) => (mask | (entries.get(id)?.[position] ?? 0)) >>> 0),
        );
      }
    }
    return placed;
  }

  /** The columns on which an id is in a position, as a mask. */
  mask(id, position) {
    const holds = ({ quads }) => [...quads.values()].some((quad) => quad[position] === id);
    return this.columns.reduce((mask, column, index) => mask + (holds(column) ? 2 ** index : 0), 0);
  }

  columnOf(quad) {
    return this.columns.findIndex(({ quads }) => quads.has(quad.join()));
  }
}

function fours(fields) {
  return Array.from({ length: fields.length / 4 }, (_, index) => [...fields.subarray(4 * index, 4 * index + 4)]);
}

function schemeOf(columns, groups) {
  const census = { groups, isFixed: () => false, loads: Array(columns).fill(0), subClassOf: new Float64Array(0) };
  return extendScheme("", census);
}

/** The least subject that hashing sends to a column, from `from` on. */
function hashedTo(column, columns, from) {
  return subjectColumn(from, columns) === column ? from : hashedTo(column, columns, from + 1);
}

describe.each(PLACEMENTS)("under %s placement", (placement) => {
  const node = fc.integer({ min: 2, max: 9 });
  const quad = fc.tuple(
    node,
    fc.integer({ min: 2, max: 4 }),
    fc.oneof(node, fc.constant(integerId(7))),
    fc.constantFrom(DEFAULT_GRAPH, 9, 20),
  );
  const step = fc.record({ inserts: fc.array(quad, { maxLength: 6 }), deletes: fc.array(fc.nat(), { maxLength: 6 }) });

  test("any history leaves each quad on one column, and occurrences that cover it", async () => {
    const property = fc.asyncProperty(fc.constantFrom(2, 3, 32), fc.array(step), async (columns, steps) => {
      const scheme = schemeOf(
        columns,
        [
          { classId: 5, propertyId: placement === "class" ? 0 : 3, weight: 10 },
          { classId: 0, propertyId: 3, weight: 10 },
        ].filter((group) => (group.classId === 0) === (placement === "property")),
      );
      const model = new Model({ placement, columns, scheme });
      const expected = new Map();
      for (const { inserts, deletes } of steps) {
        const known = [...expected.values(), ...inserts, [8, 3, 8, 9]];
        const deleted = deletes.map((index) => known[index % known.length]);
        await model.change(inserts, deleted);
        for (const quad of deleted) expected.delete(quad.join());
        for (const quad of inserts) expected.set(quad.join(), quad);
      }

      expect(model.columns.flatMap(({ quads }) => [...quads.keys()]).sort()).toEqual([...expected.keys()].sort());
      for (const id of new Set([...expected.values()].flat().filter(isDictionaryId))) {
        const masks = [0, 1, 2].map((position) => model.mask(id, position));
        const holders = masks[0] | masks[1] | masks[2] | model.mask(id, 3);
        if (keepsSubjectsTogether(placement)) expect(masks[0] & (masks[0] - 1)).toBe(0);
        for (const [column, { entries }] of model.columns.entries()) {
          if (masks[1] === 0 && (holders & (1 << column)) === 0) continue;
          const known = entries.get(id) ?? [1 << column, 0, 1 << column];
          expect(masks.map((mask, position) => mask & ~known[position])).toEqual([0, 0, 0]);
        }
      }
    });
    await fc.assert(property, { numRuns: 150 });
  });

  test("an update asks each column once, and nothing when there is one", async () => {
    for (const [columns, calls] of [
      [1, 0],
      [3, 3],
    ]) {
      const model = new Model({ placement, columns });
      await model.change([[10, 3, 11, DEFAULT_GRAPH]], [[12, 3, 11, DEFAULT_GRAPH]]);
      expect(model.calls).toBe(calls);
    }
  });
});

test("the RDFox paper's example: only c, which both servers hold, needs an entry", async () => {
  const [R, S, T] = [3, 4, 5];
  const [a, c, e] = [100, hashedTo(1, 2, 200), 300];
  const [b, d, g] = [hashedTo(0, 2, 400), hashedTo(0, 2, 500), hashedTo(1, 2, 600)];
  const model = new Model({ placement: "hash", columns: 2 });
  await model.change(
    [
      [b, R, a],
      [b, S, c],
      [d, T, c],
      [c, R, e],
      [g, T, c],
    ].map((triple) => [...triple, DEFAULT_GRAPH]),
  );
  for (const { entries } of model.columns) {
    expect(Object.fromEntries(entries)).toEqual({
      [c]: [0b10, 0, 0b11],
      [R]: [0, 0b11, 0],
      [S]: [0, 0b01, 0],
      [T]: [0, 0b11, 0],
    });
  }
});

test("an insert that widens nothing touches one column, and a delete by formula asks nobody", async () => {
  const model = new Model({ placement: "hash", columns: 4 });
  await model.change([[10, 3, 11, DEFAULT_GRAPH]]);
  expect(await model.change([[10, 3, 12, DEFAULT_GRAPH]])).toHaveLength(1);
  model.calls = 0;
  expect(await model.change([], [[10, 3, 12, DEFAULT_GRAPH]])).toHaveLength(1);
  expect(model.calls).toBe(0);
});

test("a subject joins its most specific class, and stays when its type changes", async () => {
  const [person, dean, course] = [30, 31, 32];
  const groups = [
    [person, 100],
    [course, 95],
    [dean, 5],
  ].map(([classId, weight]) => ({ classId, propertyId: 0, weight }));
  const model = new Model({ placement: "class", columns: 2, scheme: schemeOf(2, groups) });
  const typed = (subject, classId) => [subject, TYPE, classId, DEFAULT_GRAPH];
  await model.change([typed(40, person), typed(41, person), typed(41, dean)]);
  expect([model.columnOf(typed(40, person)), model.columnOf(typed(41, person))]).toEqual([0, 1]);
  await model.change([typed(40, course)], [typed(40, person)]);
  expect(model.columnOf(typed(40, course))).toBe(0);
});

test("graphs go where they were assigned, and any other stays whole", async () => {
  const scheme = initialScheme("graph", 4, { "urn:g": 3, "urn:absent": 0, default: 1 });
  const model = new Model({ placement: "graph", columns: 4, scheme });
  const inGraph = (graph) => Array.from({ length: 20 }, (_, subject) => [50 + subject, 3, 4, graph]);
  const columnsOf = (graph) => [...new Set(inGraph(graph).map((quad) => model.columnOf(quad)))];
  await model.change([DEFAULT_GRAPH, 20, 21].flatMap(inGraph));
  expect([columnsOf(DEFAULT_GRAPH), columnsOf(20), columnsOf(21).length]).toEqual([[1], [3], 1]);
});
