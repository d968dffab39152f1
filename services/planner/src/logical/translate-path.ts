import type { Iri } from "@tartan/rdf";
import { type Path, type PatternTerm, variable } from "@tartan/sparql/algebra";
import { call, expressionOf, formula, join, type Logical, type Names } from "./logical.ts";

interface Ends {
  readonly subject: PatternTerm;
  readonly object: PatternTerm;
  readonly graph: PatternTerm | undefined;
}

/** Spells a path out as quads, joins and unions, leaving only `*`, `+` and `?` to an operator of their own. */
export function translatePath(path: Path, ends: Ends, names: Names): Logical {
  const reversed = { ...ends, subject: ends.object, object: ends.subject };
  switch (path.type) {
    case "link":
      return { type: "quad", ...ends, predicate: path.iri };
    case "inverse":
      return translatePath(path.path, reversed, names);
    case "sequence": {
      const stops = [ends.subject, ...path.paths.slice(1).map(() => variable(names.fresh("via"))), ends.object];
      const legs = path.paths.map((leg, at) =>
        translatePath(leg, { ...ends, subject: stops[at], object: stops[at + 1] }, names),
      );
      return join(legs);
    }
    case "alternative":
      return { type: "union", inputs: path.paths.map((each) => translatePath(each, ends, names)) };
    case "negated": {
      const forward = anyPredicateBut(path.forward, ends, names);
      if (path.inverse.length === 0) return forward;
      const backward = anyPredicateBut(path.inverse, reversed, names);
      return path.forward.length === 0 ? backward : { type: "union", inputs: [forward, backward] };
    }
    default: {
      const [from, to] = [names.fresh("from"), names.fresh("to")];
      return {
        type: "closure",
        ...ends,
        reflexive: path.type !== "oneOrMore",
        repeats: path.type !== "zeroOrOne",
        edge: translatePath(path.path, { ...ends, subject: variable(from), object: variable(to) }, names),
        from,
        to,
        edgeIsNullable: canBeEmpty(path.path),
      };
    }
  }
}

function anyPredicateBut(excluded: readonly Iri[], ends: Ends, names: Names): Logical {
  const predicate = variable(names.fresh("predicate"));
  const condition = call("notin", expressionOf(predicate), ...excluded.map(expressionOf));
  return join([{ type: "quad", ...ends, predicate }], [formula(condition)]);
}

function canBeEmpty(path: Path): boolean {
  switch (path.type) {
    case "link":
    case "negated":
      return false;
    case "inverse":
    case "oneOrMore":
      return canBeEmpty(path.path);
    case "sequence":
      return path.paths.every(canBeEmpty);
    case "alternative":
      return path.paths.some(canBeEmpty);
    default:
      return true;
  }
}
