import assert from "node:assert/strict";
import { crc32 } from "node:zlib";
import fc from "fast-check";
import { expect, it } from "vitest";
import { makeId, TAG_UNIT } from "../ids/index.ts";
import { blockOf, newBlock } from "../tuples/block.ts";
import { decodeBlock, encodeBlock } from "./codec.ts";

/** Values of some tags and of a given spread, in runs, and perhaps sorted. */
const vectors = fc
  .record({
    tags: fc.uniqueArray(fc.nat(15), { minLength: 1, maxLength: 4 }),
    bits: fc.nat(49),
    fromTop: fc.boolean(),
    isSorted: fc.boolean(),
    run: fc.constantFrom(1, 1, 2, 5, 300),
    draws: fc.array(
      fc.oneof(
        fc.double({ min: 0, max: 1, noNaN: true }),
        fc.nat(1e9).map((draw) => draw / 1e9),
      ),
      { maxLength: 400, size: "max" },
    ),
  })
  .map(({ tags, bits, fromTop, isSorted, run, draws }) => {
    const values = Float64Array.from(draws, (_, at) => {
      const start = at - (at % run);
      const payload = Math.floor(draws[start] * (2 ** bits - 1));
      return makeId(tags[(start + payload) % tags.length], fromTop ? TAG_UNIT - 1 - payload : payload);
    });
    return isSorted ? values.sort() : values;
  });

it("decodes what it encoded, at any alignment and into used room", () => {
  fc.assert(
    fc.property(vectors, (values) => {
      const block = blockOf(values, values.toReversed());
      const bytes = Buffer.concat([Buffer.of(0), encodeBlock(block)]).subarray(1);
      assert.deepEqual(decodeBlock(bytes), block);
      const room = newBlock(2, block.length);
      for (const vector of room.fields) vector.fill(77);
      decodeBlock(bytes, room);
      assert.deepEqual(room, block);
    }),
    { numRuns: 600 },
  );
});

it("decodes fields that take several stretches, even at the most bits a value", () => {
  const lengths = fc.constantFrom(8191, 8192, 8193, 16_384, 20_001);
  fc.assert(
    fc.property(vectors, lengths, (pattern, length) => {
      const repeated = Float64Array.from({ length }, (_, at) => pattern[at % pattern.length] ?? 0);
      const scattered = Float64Array.from({ length }, (_, at) => Number(BigInt(at + 1) ** 11n % (2n ** 53n - 111n)));
      const block = blockOf(repeated, repeated.toSorted(), scattered);
      assert.deepEqual(decodeBlock(encodeBlock(block)), block);
    }),
    { numRuns: 40 },
  );
});

it("is compact for constants, runs, even steps and mixed tags", () => {
  const bitsPerValue = (value: (at: number) => number) =>
    (encodeBlock(blockOf(Float64Array.from({ length: 4096 }, (_, at) => value(at)))).length * 8) / 4096;
  expect(bitsPerValue(() => 2 ** 52)).toBeLessThan(0.05);
  expect(bitsPerValue((at) => (at >> 6) * 1000)).toBeLessThan(0.1);
  expect(bitsPerValue((at) => 1e9 + at * 3)).toBeLessThan(0.3);
  expect(bitsPerValue((at) => makeId(at % 2 === 0 ? 0 : 5, 1e6 + at))).toBeLessThan(2);
});

it("notices any flipped bit and any cut", () => {
  const bytes = encodeBlock(blockOf(Float64Array.of(1, 5, 9000, 2 ** 50)));
  for (let bit = 0; bit < bytes.length * 8; bit++) {
    const flipped = bytes.with(bit >> 3, bytes[bit >> 3] ^ (1 << (bit & 7)));
    for (const broken of [flipped, bytes.subarray(0, bit >> 3)]) {
      assert.throws(() => decodeBlock(broken), { code: "data-loss" });
    }
  }
});

it("refuses a newer format", () => {
  const bytes = Buffer.from(encodeBlock(blockOf(Float64Array.of(1))));
  bytes[0] = 2;
  bytes.writeUInt32LE(crc32(bytes.subarray(0, -4)), bytes.length - 4);
  expect(() => decodeBlock(bytes)).toThrow("storage format 2, and this Tartan reads format 1");
});
