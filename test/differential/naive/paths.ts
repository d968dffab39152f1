/** https://www.w3.org/TR/sparql11-query/#PropertyPathPatterns */
import { sameTerm, type Term, termText } from "@tartan/rdf";
import type { Path } from "@tartan/sparql/algebra";
import { keyOf, type Triple, unique } from "./dataset.ts";

type Pair = readonly [from: Term, to: Term];

/** The multiset of the path's ends. An end that is undefined is a variable. */
export function pathPairs(graph: readonly Triple[], from: Term | undefined, path: Path, to: Term | undefined): Pair[] {
  const fits = ([start, end]: Pair): boolean => sameTerm(start, from ?? start) && sameTerm(end, to ?? end);
  const edges = (accepts: (predicate: Term) => boolean): Pair[] =>
    graph.filter((triple) => accepts(triple.predicate)).map((triple) => [triple.subject, triple.object]);
  const noneOf = (excluded: readonly Term[]): Pair[] =>
    edges((predicate) => !excluded.some((each) => sameTerm(each, predicate)));

  switch (path.type) {
    case "link":
      return edges((predicate) => sameTerm(predicate, path.iri)).filter(fits);
    case "inverse":
      return pathPairs(graph, to, path.path, from).map(swap);
    case "alternative":
      return path.paths.flatMap((each) => pathPairs(graph, from, each, to));
    case "sequence": {
      const [first, ...rest] = path.paths;
      const tails = pathPairs(graph, undefined, rest.length > 1 ? { type: "sequence", paths: rest } : rest[0], to);
      return pathPairs(graph, from, first, undefined).flatMap(([start, middle]) =>
        tails.filter((tail) => sameTerm(tail[0], middle)).map(([, end]): Pair => [start, end]),
      );
    }
    case "negated": {
      const forwards = path.forward.length > 0 || path.inverse.length === 0 ? noneOf(path.forward) : [];
      const backwards = path.inverse.length > 0 ? noneOf(path.inverse).map(swap) : [];
      return [...forwards, ...backwards].filter(fits);
    }
    default: {
      if (!from && to)
        return pathPairs(graph, to, { ...path, path: { type: "inverse", path: path.path } }, from).map(swap);
      const step = (term: Term): Term[] => pathPairs(graph, term, path.path, undefined).map(([, end]) => end);
      const pairs = (from ? [from] : nodes(graph)).flatMap((start) =>
        repeat(path.type, start, step).map((end): Pair => [start, end]),
      );
      return unique(pairs, keyOf).filter(fits);
    }
  }
}

function repeat(type: "zeroOrOne" | "zeroOrMore" | "oneOrMore", start: Term, step: (term: Term) => Term[]): Term[] {
  if (type === "zeroOrOne") return [start, ...step(start)];
  const visited = new Map<string, Term>();
  const visit = (term: Term): void => {
    if (visited.has(termText(term))) return;
    visited.set(termText(term), term);
    step(term).forEach(visit);
  };
  (type === "zeroOrMore" ? [start] : step(start)).forEach(visit);
  return [...visited.values()];
}

function nodes(graph: readonly Triple[]): Term[] {
  return unique(
    graph.flatMap((triple) => [triple.subject, triple.object]),
    termText,
  );
}

function swap([from, to]: Pair): Pair {
  return [to, from];
}
