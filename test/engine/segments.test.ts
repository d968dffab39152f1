import { describe, expect, test } from "vitest";
import { storeWith, times } from "./harness.ts";

/** Each predicate is common, and few nodes have both. */
const turtle = [
  ...times(6000, (n) => `:a${n} :red :r${n} .`),
  ...times(6000, (n) => `:b${n} :blue :s${n} .`),
  ...times(300, (n) => `:both${n} :red :t${n}, :u${n} ; :blue :t${n} .`),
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
    expect(star).toMatchObject({ operator: "forward star", actual: { solutions: 600, segmentsSkipped: 2 * columns } });
    await expectSameWithout(FORWARD, 600);
    expect(await select("SELECT (COUNT(*) AS ?n) { ?x :red ?r ; :blue ?b }")).toEqual(["600"]);
  });

  test("a backward star is used only where a column sees all of it", async () => {
    expect((await starIn(BACKWARD))?.operator).toBe(columns === 1 ? "backward star" : undefined);
    await expectSameWithout(BACKWARD, 300);
  });

  test("a node whose predicates changed is found before any fold moves it", async () => {
    await update("INSERT DATA { :a1 :blue :r1 . GRAPH :g { :a2 :blue :r2 } } ; DELETE DATA { :both0 :blue :t0 }");
    expect((await starIn(FORWARD))?.operator).toBe("forward star");
    await expectSameWithout(FORWARD, 599);
    await expectSameWithout(BACKWARD, 300);
  });
});
