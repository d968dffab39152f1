import { describe, expect, test } from "vitest";
import { storeWith, times } from "./harness.ts";

const WIDE = 50;
const ARMS = times(16, (n) => `arm${n}`);

/** Each predicate is common, and few nodes have both. */
const turtle = [
  ...times(6000, (n) => `:a${n} :red :r${n} .`),
  ...times(6000, (n) => `:b${n} :blue :s${n} .`),
  ...times(300, (n) => `:both${n} :red :t${n}, :u${n} ; :blue :t${n} .`),
  ...times(WIDE, (n) => `:w${n} ${ARMS.map((arm) => `:${arm} ${n}`).join("; ")} . :hub :links :w${n} .`),
  ...times(20 * WIDE, (n) => `:x${n} ${ARMS.map((arm) => `:${arm} ${n}`).join("; ")} .`),
].join("\n");

const FORWARD = "SELECT ?x ?r ?b { ?x :red ?r ; :blue ?b }";
const BACKWARD = "SELECT ?o ?x ?y { ?x :red ?o . ?y :blue ?o }";

describe.each([1, 3])("on %i columns", (columns) => {
  const { select, analyze, update } = storeWith(turtle, { columns });
  const starIn = async (text) => (await analyze(text)).find(({ operator }) => operator.endsWith("star"));

  async function expectSameWithout(text, count) {
    const solutions = await select(text);
    expect(solutions).toHaveLength(count);
    expect(solutions.sort()).toEqual((await select(text, { disable: ["segments"] })).sort());
  }

  test("a forward star reads only the segments that can match", async () => {
    const star = await starIn(FORWARD);
    expect(star).toMatchObject({ operator: "forward star", actual: { solutions: 600 } });
    expect(star.actual.segmentsSkipped).toBeGreaterThanOrEqual(3 * columns);
    await expectSameWithout(FORWARD, 600);
    expect(await select("SELECT (COUNT(*) AS ?n) { ?x :red ?r ; :blue ?b }")).toEqual(["600"]);
  });

  test("a backward star is used only where a column sees all of it", async () => {
    expect((await starIn(BACKWARD))?.operator).toBe(columns === 1 ? "backward star" : undefined);
    await expectSameWithout(BACKWARD, 300);
  });

  test("a wide star on bound nodes is sought once for all its arms", async () => {
    const text = `SELECT * { :hub :links ?w . ${ARMS.map((arm) => `?w :${arm} ?${arm}`).join(" . ")} }`;
    expect(await starIn(text)).toMatchObject({ actual: { solutions: WIDE, segmentsSkipped: 0 } });
    await expectSameWithout(text, WIDE);
  });

  test("a node whose predicates changed is found before any fold moves it", async () => {
    await update("INSERT DATA { :a1 :blue :r1 . GRAPH :g { :a2 :blue :r2 } } ; DELETE DATA { :both0 :blue :t0 }");
    expect((await starIn(FORWARD))?.operator).toBe("forward star");
    await expectSameWithout(FORWARD, 599);
    await expectSameWithout(BACKWARD, 300);
  });
});
