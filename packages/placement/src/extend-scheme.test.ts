import { expect, test } from "vitest";
import { extendScheme, MAX_GROUPS } from "./extend-scheme.ts";
import { initialScheme, parseGraphColumns, parseScheme } from "./scheme.ts";

function extend(scheme, weights, { loads = [0, 0, 0, 0], subClassOf = [], isFixed = () => false } = {}) {
  const groups = weights.map(([classId, weight, propertyId = 0]) => ({ classId, propertyId, weight }));
  return extendScheme(scheme, { groups, isFixed, loads, subClassOf: Float64Array.from(subClassOf.flat()) });
}

function columnsOf(scheme, ...classIds) {
  const groups = parseScheme(scheme).groups.filter((group) => classIds.includes(group.classId));
  return [...new Set(groups.flatMap(({ spread }) => spread.map(([column]) => column)))];
}

function loadsOf(scheme, loads = [0, 0, 0, 0]) {
  for (const { spread, weight } of parseScheme(scheme).groups) {
    for (const [column, share] of spread) loads[column] += share * weight;
  }
  return loads.map(Math.round);
}

test("big3store's example: classes of a column's size each get a server of their own", () => {
  const scheme = extend(
    "",
    [
      [10, 100],
      [11, 100],
      [12, 100],
    ],
    { loads: [0, 0, 0] },
  );
  expect([10, 11, 12].map((classId) => columnsOf(scheme, classId))).toEqual([[0], [1], [2]]);
});

test("a large class spreads, and a small one that lies on a cut stays whole", () => {
  const scheme = extend("", [
    [10, 245],
    [11, 20],
    [12, 735],
  ]);
  expect([columnsOf(scheme, 10), columnsOf(scheme, 11), columnsOf(scheme, 12)]).toEqual([[0], [1], [1, 2, 3]]);
  expect(loadsOf(scheme)).toEqual([245, 255, 250, 250]);
});

test("relatives stay together, through classes that have no instances", () => {
  const weights = [
    [10, 15],
    [11, 485],
    [12, 15],
    [13, 485],
  ];
  expect(columnsOf(extend("", weights), 10, 12)).toHaveLength(2);
  expect(
    columnsOf(
      extend("", weights, {
        subClassOf: [
          [10, 20],
          [12, 21],
          [21, 20],
        ],
      }),
      10,
      12,
    ),
  ).toHaveLength(1);
});

test("cycles, loops, several superclasses and a very long chain place every class once", () => {
  const chain = Array.from({ length: 50_000 }, (_, step) => [100 + step, 101 + step]);
  const subClassOf = [[10, 11], [11, 12], [12, 10], [13, 13], [14, 10], [14, 13], ...chain];
  const scheme = extend(
    "",
    [10, 11, 12, 13, 14, 100].map((classId) => [classId, 100]),
    { subClassOf },
  );
  expect(
    parseScheme(scheme)
      .groups.map((group) => group.classId)
      .sort(),
  ).toEqual([10, 100, 11, 12, 13, 14]);
  expect(loadsOf(scheme)).toEqual([150, 150, 150, 150]);
});

test("the properties of a large class part ways, and those of a small one do not", () => {
  const scheme = extend("", [
    [10, 240, 3],
    [10, 250, 4],
    [11, 10, 3],
    [11, 10, 4],
    [12, 490, 3],
  ]);
  expect([columnsOf(scheme, 10), columnsOf(scheme, 11).length]).toEqual([[0, 1], 1]);
});

test("a later load moves nothing, and fills the emptiest columns", () => {
  const first = extend("", [[10, 400]]);
  const second = extend(
    first,
    [
      [10, 40],
      [11, 300],
      [12, 9],
    ],
    { loads: [400, 100, 100, 400], isFixed: (group) => group.classId === 12 },
  );
  expect(parseScheme(second).groups[0]).toEqual(parseScheme(first).groups[0]);
  expect([columnsOf(second, 11), columnsOf(second, 12)]).toEqual([[1, 2], []]);
  expect(extend(second, [[11, 5]])).toBe(second);
});

test("a scheme lists only the heaviest groups, and fits a catalog entry", () => {
  const scheme = extend(
    "",
    Array.from({ length: 2 * MAX_GROUPS }, (_, index) => [2 ** 40 + index, 1e9 + index, 2 ** 41]),
  );
  expect(parseScheme(scheme).groups).toHaveLength(MAX_GROUPS);
  expect(columnsOf(scheme, 2 ** 40)).toEqual([]);
  expect(scheme.length).toBeLessThan(2 ** 19);
});

test("assignments by hand are checked, and a newer format is refused", () => {
  expect(parseGraphColumns(["<http://a/?x=1>=2", "default=0"])).toEqual({ "http://a/?x=1": 2, default: 0 });
  expect(() => parseGraphColumns(["http://a/"])).toThrow("takes IRI=COLUMN");
  expect(() => initialScheme("graph", 2, { "urn:g": 2 })).toThrow("the columns are 0 to 1");
  expect(() => initialScheme("graph", 2, { people: 1 })).toThrow("neither an IRI");
  expect(() => initialScheme("hash", 2, { "urn:g": 1 })).toThrow("needs the graph placement");
  expect(() => parseScheme('{"format":2}')).toThrow("needs a newer Tartan");
});
