import fc from "fast-check";
import { expect, test } from "vitest";
import { testTranscripts } from "../../../../test/support/transcript.ts";
import { type ColumnObservation, stepScaling, UNOBSERVED } from "./scaling-machine.ts";

// Times are in seconds here.
const policy = { minRows: 2, maxRows: 5, target: 0.5, tolerance: 0.1, loadWindow: 60, scaleDownWindow: 300 };

testTranscripts<ColumnObservation & { type: "observed" }>(new URL("transcripts/", import.meta.url), () => {
  let state = UNOBSERVED;
  return (seen) => {
    const [next, effects] = stepScaling(state, seen, policy);
    state = next;
    return { effects, state: state.verdict };
  };
});

test("whatever is observed, a row goes only after a whole window of full readings that do not need it", () => {
  const rarely = fc.nat(15).map((draw) => draw === 7);
  const load = fc.option(fc.constantFrom(0, 0.1, 0.2, 0.4, 0.9, 1.4, 4), { nil: undefined, freq: 15 });
  const history = fc.array(fc.record({ load, partial: rarely, joining: rarely, lastRowNeeded: rarely }), {
    minLength: 60,
    maxLength: 60,
  });
  let shrinks = 0;
  fc.assert(
    fc.property(history, (observations) => {
      let [state, rows] = [UNOBSERVED, 2];
      for (const [at, seen] of observations.entries()) {
        const [next, [change]] = stepScaling(state, { ...seen, now: at * 100, rows }, policy);
        if (change && change.rows < rows) {
          shrinks++;
          expect([change.rows, seen.lastRowNeeded]).toEqual([rows - 1, false]);
          for (const { load, partial, joining } of observations.slice(at - 3, at + 1)) {
            expect(load).toBeLessThanOrEqual(change.rows * policy.target);
            expect(partial || joining).toBe(false);
          }
        }
        [state, rows] = [next, change?.rows ?? rows];
        expect(rows >= policy.minRows && rows <= policy.maxRows).toBe(true);
      }
    }),
  );
  expect(shrinks).toBeGreaterThan(0);
});
