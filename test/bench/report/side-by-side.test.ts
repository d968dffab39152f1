import { expect, test } from "vitest";
import { answerOf, standardTsv, virtuosoTsv } from "../measure/answer.ts";
import { sideBySide } from "./side-by-side.ts";

const timing = (warm, tsv, dialect) => ({ first: 10, warm, answer: answerOf([Buffer.from(tsv)], dialect) });
const OURS = '?a\t?b\n<e:a>\t"x\\"y"@en\n_:b\t1.50\n';

test("means count only the queries whose answers agree", () => {
  const theirs = {
    same: timing(8, '"b"\t"a"\n1.5\t"nodeID://b7"\n"x""y"\t"e:a"\n', virtuosoTsv),
    wrong: timing(500, '"a"\t"b"\n"e:a"\t"x""y"\n"nodeID://b7"\t2\n', virtuosoTsv),
    limited: timing(0.5, '"a"\t"b"\n"e:c"\t1\n"e:d"\t2\n', virtuosoTsv),
    broken: { error: "500 out of memory" },
  };
  const queries = Object.keys(theirs).map((name) => ({ name, kind: "", text: "", arbitrary: name === "limited" }));
  const ours = { name: "A", timings: queries.map(() => timing(2, OURS, standardTsv)) };
  const { lines, notes } = sideBySide("", queries, ours, { name: "B", timings: Object.values(theirs) });
  expect(lines.map(({ answers }) => answers)).toEqual(["same", "DIFFER (B: 2)", "same number", "error", "over 2 of 4"]);
  expect(lines[0]["warm ratio"]).toBeCloseTo(4);
  expect(lines[4]["warm ratio"]).toBeCloseTo(1);
  expect(notes).toEqual([expect.stringContaining("slower: limited."), "B on broken: 500 out of memory"]);
});
