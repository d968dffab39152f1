import fc from "fast-check";
import { expect, test } from "vitest";
import { testTranscripts } from "../../../../test/support/transcript.ts";
import { beginCommit, type CommitEffect, type CommitEvent, type CommitState, stepCommit } from "./commit-machine.ts";

type Begin = { type: "begin"; minInSync: number; rows: number[][] };

testTranscripts<Begin | CommitEvent>(new URL("transcripts/", import.meta.url), () => {
  let state: CommitState;
  return (event) => {
    const [next, effects] =
      event.type === "begin" ? [beginCommit(event.minInSync, event.rows), []] : stepCommit(state, event);
    state = next;
    return { effects, state: state.phase };
  };
});

test("whatever the rows do, only enough rows that answered every call are recorded", () => {
  const moves = fc.array(fc.tuple(fc.nat(), fc.constantFrom("answered", "answered", "answered", "failed", "overdue")), {
    minLength: 40,
    maxLength: 40,
  });
  let recorded = 0;
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 3 }), moves, (minInSync, script) => {
      let state = beginCommit(minInSync, [
        [0, 1, 2],
        [0, 1, 2],
      ]);
      const calls: (CommitEffect & { type: "write" })[] = [];
      const answers: string[] = [];
      const outcomes: CommitEffect[] = [];
      const dispatch = (event: CommitEvent) => {
        const [next, effects] = stepCommit(state, event);
        state = next;
        for (const effect of effects) {
          if (effect.type === "write") calls.push(effect);
          if (effect.type === "sent") dispatch({ type: "prepare", columns: [1] });
          if (effect.type === "record" || effect.type === "fail") outcomes.push(effect);
        }
      };
      dispatch({ type: "send", columns: [0] });
      for (const [choice, type] of script) {
        if (calls.length === 0) break;
        const [{ column, row, step }] =
          type === "overdue" ? [calls[choice % calls.length]] : calls.splice(choice % calls.length, 1);
        if (type === "answered") answers.push(`${column}/${row}/${step}`);
        dispatch({ type, column, row, step, failure: { code: "unavailable", message: "gone" } });
      }
      expect(outcomes).toHaveLength(1);
      if (outcomes[0].type !== "record") return;
      recorded++;
      expect(outcomes[0].columns.map(({ column }) => column)).toEqual([0, 1]);
      for (const { column, rows } of outcomes[0].columns) {
        expect(rows.length).toBeGreaterThanOrEqual(minInSync);
        const steps = column === 0 ? [0, 1] : [0];
        expect(answers).toEqual(
          expect.arrayContaining(rows.flatMap((row) => steps.map((step) => `${column}/${row}/${step}`))),
        );
      }
    }),
    { numRuns: 1000, seed: 1 },
  );
  expect(recorded).toBeGreaterThan(50);
});
