import type { ReadPoint } from "@tartan/proto/internal/read_point";
import { type EstimateResponse, StatisticsService } from "@tartan/proto/internal/statistics";
import { termText } from "@tartan/rdf";
import type { CallContext, Endpoint } from "@tartan/runtime";
import type { PatternTerm } from "@tartan/sparql/algebra";
import { firstEdges, GUESSES, type Star, type Statistics, starsAmong } from "./cost/statistics.ts";
import { joinSample } from "./join-sample.ts";
import { descendants, type Logical, type Quad } from "./logical/logical.ts";

interface Shape<Message> {
  readonly key: string;
  readonly message: Message;
}

function text(term: PatternTerm | undefined): string {
  return term && term.kind !== "variable" ? termText(term) : "";
}

function quadShape(
  quad: Quad,
): Shape<Record<"subject" | "predicate" | "object" | "graph", string> & { objectRanges: number[] }> {
  const [subject, predicate, object, graph] = [quad.subject, quad.predicate, quad.object, quad.graph].map(text);
  const objectRanges = quad.objectRanges?.flat() ?? [];
  return {
    key: [subject, predicate, object, graph, objectRanges].join("\t"),
    message: { subject, predicate, object, graph, objectRanges },
  };
}

function starShape({ direction, arms }: Star): Shape<{ backward: boolean; predicates: string[] }> {
  const predicates = arms.map(({ predicate }) => text(predicate));
  return { key: [direction, ...predicates].join("\t"), message: { backward: direction === "backward", predicates } };
}

function quadsToCount(node: Logical): Quad[] {
  if (node.type === "closure") return firstEdges(node) ?? [];
  return node.type === "quad" ? [node] : [];
}

/** The distinct messages, and where each key's is among them. */
function distinct<Message>(shapes: readonly Shape<Message>[]): [Message[], Map<string, number>] {
  const byKey = new Map(shapes.map(({ key, message }) => [key, message]));
  return [[...byKey.values()], new Map([...byKey.keys()].map((key, at) => [key, at]))];
}

/** Asks one row of every column about the quads and stars of a query, and adds up the answers. */
export async function gatherStatistics(
  root: Logical,
  view: { readonly readPoint?: ReadPoint; readonly rows: string[] },
  endpoint: Endpoint,
  context: CallContext,
): Promise<Statistics> {
  const nodes = [...descendants(root)];
  const [quads, quadAt] = distinct(nodes.flatMap(quadsToCount).map(quadShape));
  const [stars, starAt] = distinct(
    nodes.flatMap((node) => (node.type === "join" ? starsAmong(node.inputs) : [])).map(starShape),
  );
  const request = { readPoint: view.readPoint, rows: view.rows, quads, stars };
  const columns = await Promise.all(
    view.rows.map((row) => endpoint.connect(StatisticsService, row).estimate(request, context)),
  );
  const sum = (part: (column: EstimateResponse) => number): number =>
    columns.reduce((all, column) => all + part(column), 0);
  const most = (part: (column: EstimateResponse) => number): number => Math.max(...columns.map(part));
  return {
    quads: sum(({ totalQuads }) => totalQuads),
    predicates: most(({ predicates }) => predicates),
    graphs: most(({ graphs }) => graphs),
    of(quad) {
      const at = quadAt.get(quadShape(quad).key);
      if (at === undefined) return GUESSES.of(quad);
      const objects = sum(({ quads }) => quads[at].objects);
      const predicateQuads = sum(({ quads }) => quads[at].predicateQuads);
      return {
        matches: sum(({ quads }) => quads[at].matches),
        subjects: sum(({ quads }) => quads[at].subjects),
        // An object with many quads is counted on every column, and one with a single quad on one.
        objects: Math.max(
          most(({ quads }) => quads[at].objects),
          (objects * objects) / Math.max(1, predicateQuads),
        ),
      };
    },
    join: (sample, quad) =>
      joinSample(sample, quad, (asked) => {
        const message = { ...asked, readPoint: view.readPoint, rows: view.rows, quad: quadShape(quad).message };
        return view.rows.map((row) => endpoint.connect(StatisticsService, row).sample(message, context));
      }),
    starsIn: (inputs) =>
      starsAmong(inputs).flatMap((star) => {
        const at = starAt.get(starShape(star).key);
        if (at === undefined) return [];
        const subsets = columns.flatMap(({ stars }) =>
          stars[at].subsets.map((arms, each) => ({ arms, nodes: stars[at].nodes[each] })),
        );
        return [{ ...star, subsets, tuples: sum(({ stars }) => stars[at].tuples) }];
      }),
  };
}
