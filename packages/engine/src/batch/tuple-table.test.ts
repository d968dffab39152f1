import fc from "fast-check";
import { expect, test } from "vitest";
import { TupleTable } from "./tuple-table.ts";

const id = fc.tuple(fc.nat(15), fc.nat(20)).map(([tag, payload]) => tag * 2 ** 49 + payload);

test.each([0, 1, 2, 3])("numbers tuples of %i fields in order of first appearance, across growth", (width) => {
  const batch = fc.array(fc.array(id, { minLength: width, maxLength: width }), { maxLength: 60 });
  fc.assert(
    fc.property(fc.array(batch, { maxLength: 8 }), (batches) => {
      const table = new TupleTable(width);
      const model = new Map();
      for (const tuples of batches) {
        const keys = Array.from({ length: width }, (_, field) => Float64Array.from(tuples, (tuple) => tuple[field]));
        expect([...table.find(keys, tuples.length)]).toEqual(tuples.map((tuple) => model.get(`${tuple}`) ?? -1));
        for (const tuple of tuples) if (!model.has(`${tuple}`)) model.set(`${tuple}`, model.size);
        expect([...table.add(keys, tuples.length)]).toEqual(tuples.map((tuple) => model.get(`${tuple}`)));
      }
    }),
  );
});

test("numbers ascending ids alike before and after one comes out of order", () => {
  const batch = fc.array(id, { maxLength: 20 }).map((ids) => Float64Array.from(ids).sort());
  fc.assert(
    fc.property(batch, fc.nat(20), fc.array(batch, { maxLength: 3 }), (ascending, cut, later) => {
      const table = new TupleTable(1);
      const model = new Map();
      for (const ids of [ascending.subarray(0, cut), ascending.subarray(cut), ...later]) {
        for (const each of ids) if (!model.has(each)) model.set(each, model.size);
        expect([...table.add([ids], ids.length)]).toEqual([...ids].map((each) => model.get(each)));
      }
      expect([...table.find([Float64Array.from(model.keys())], model.size)]).toEqual([...model.values()]);
    }),
  );
});

test("numbers ids alike as they spread out, fill in, and spread again", () => {
  const batch = fc
    .constantFrom(30, 300, 3000, 30_000)
    .chain((max) => fc.array(fc.nat(max), { maxLength: 80, size: "max" }));
  fc.assert(
    fc.property(fc.array(batch, { maxLength: 10 }), (batches) => {
      const table = new TupleTable(1);
      const model = new Map();
      for (const drawn of batches) {
        const ids = Float64Array.from(drawn, (each) => 2 ** 50 + each);
        expect([...table.find([ids], ids.length)]).toEqual(drawn.map((each) => model.get(each) ?? -1));
        for (const each of drawn) if (!model.has(each)) model.set(each, model.size);
        expect([...table.add([ids], ids.length)]).toEqual(drawn.map((each) => model.get(each)));
      }
    }),
  );
});
