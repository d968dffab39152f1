import { type PlanDataset, planningEpoch } from "@tartan/engine/plan";
import { keepsSubjectsTogether } from "@tartan/placement";
import type { PatternSource, PlanRequest } from "@tartan/proto/internal/planner";
import { Planning, type QueryRequest } from "@tartan/proto/internal/query";
import { iri, parseTermText, termText } from "@tartan/rdf";
import { type CallContext, type Counter, type ServiceRuntime, TartanError } from "@tartan/runtime";
import { LONGEST_TEXT_IN_PLACE, Parser, splitQuery } from "@tartan/sparql";
import type { Query } from "@tartan/sparql/algebra";
import { GUESSES, type Statistics } from "./cost/statistics.ts";
import { gatherStatistics } from "./gather-statistics.ts";
import { descendants, type Logical, Names } from "./logical/logical.ts";
import { translateQuery } from "./logical/query-forms.ts";
import { type Layout, OPTIMISATIONS, type Optimisation } from "./options.ts";
import { Constants } from "./physical/constants.ts";
import { planBySampling } from "./plan-by-sampling.ts";
import { PlanCache, type PlannedQuery, replaceableConstants } from "./plan-cache.ts";
import { rewrite } from "./rules/rewrite.ts";

/** A list that is missing means the store's own graphs. */
interface Graphs {
  readonly default?: readonly string[];
  readonly named?: readonly string[];
}

interface Outcome {
  readonly planned: PlannedQuery;
  /** Absent when the plan is a guess, and not worth keeping. */
  readonly replaceable?: () => ReadonlySet<string>;
}

export class Planner {
  private readonly runtime: ServiceRuntime;
  private readonly maxDepth: number | undefined;
  private readonly parser = new Parser();
  private readonly cache = new PlanCache();
  private readonly lookups: Record<"hit" | "miss", Counter>;

  constructor(runtime: ServiceRuntime, maxDepth: number | undefined) {
    this.runtime = runtime;
    this.maxDepth = maxDepth;
    const help = "Queries for which the planner had a plan of the same shape (hit), or made one (miss).";
    const counter = (result: string): Counter =>
      runtime.metrics.counter({ name: "tartan_plan_cache_lookups_total", help, labels: { result } });
    this.lookups = { hit: counter("hit"), miss: counter("miss") };
  }

  plan(request: PlanRequest, context: CallContext): Promise<PlannedQuery> {
    const { source } = request;
    if (source.case === undefined) throw new TartanError("invalid-argument", "There is nothing to plan.");
    return source.case === "query"
      ? this.planText(source.value, request, context)
      : this.planPattern(source.value, request, context);
  }

  stop(): Promise<void> {
    return this.parser.stop();
  }

  private async planText(source: QueryRequest, request: PlanRequest, context: CallContext): Promise<PlannedQuery> {
    const { text, dataset, planning, disabled, explain } = source;
    const options = { maxDepth: this.maxDepth, baseIri: source.baseIri || undefined };
    // The estimates in an explanation must be those of its own constants.
    const split = text.length <= LONGEST_TEXT_IN_PLACE && !explain ? splitQuery(text, options) : undefined;
    const written = [...(split?.constants.map(termText) ?? []), ...Object.values(source.parameters)];
    const circumstances = [planningEpoch(request.readPoint), request.unionDefaultGraph, dataset, planning, disabled];
    const shape = split && JSON.stringify([circumstances, Object.keys(source.parameters)]) + split.shape;
    const cached = shape && this.cache.find(shape, written);
    this.lookups[cached ? "hit" : "miss"].inc();
    if (cached) return cached;

    const parameters = Object.entries(source.parameters).map(([name, value]) => [name, parseTermText(value)] as const);
    const query = await this.parser.parseQuery(
      text,
      { ...options, parameters: Object.fromEntries(parameters) },
      context.signal,
    );
    const graphs: Graphs = dataset
      ? { default: dataset.defaultGraphs, named: dataset.namedGraphs }
      : (query.dataset ?? {});
    const { planned, replaceable } = await this.planParsed(query, graphs, request, context);
    if (shape && replaceable) {
      // A parameter stands wherever its variable does, so it may be in an expression as well as in a pattern.
      const pinned = new Set([
        ...Object.values(source.parameters),
        ...[...(graphs.default ?? []), ...(graphs.named ?? [])].map((name) => termText(iri(name))),
      ]);
      this.cache.add(shape, written, planned, new Set([...replaceable()].filter((each) => !pinned.has(each))));
    }
    return planned;
  }

  private async planPattern(source: PatternSource, request: PlanRequest, context: CallContext): Promise<PlannedQuery> {
    const { variables, dataset, baseIri } = source;
    const query: Query = {
      form: "select",
      variables,
      pattern: JSON.parse(source.pattern),
      baseIri: baseIri || undefined,
    };
    const graphs = {
      default: source.hasDefaultGraphs ? dataset?.defaultGraphs : undefined,
      named: source.hasNamedGraphs ? dataset?.namedGraphs : undefined,
    };
    return (await this.planParsed(query, graphs, request, context)).planned;
  }

  private async planParsed(query: Query, graphs: Graphs, request: PlanRequest, context: CallContext): Promise<Outcome> {
    const asked = request.source.case === "query" ? request.source.value : undefined;
    const disabled = new Set(asked?.disabled.map(optimisation));
    const names = new Names();
    const constants = new Constants();
    const translated = translateQuery(query, names);
    const root = rewrite(translated.root, names);
    const statistics = asked || hasChoices(root) ? await this.statistics(root, request, context) : undefined;
    const positions = (iris: readonly string[] | undefined): number[] | undefined =>
      iris && [...new Set(iris)].map((name) => constants.positionOf(iri(name)));
    const dataset: PlanDataset = {
      default: positions(graphs.default) ?? (request.unionDefaultGraph ? "union" : "stored"),
      named: positions(graphs.named) ?? "stored",
    };
    const ordering =
      asked?.planning === Planning.DOF || (!statistics && asked?.planning !== Planning.COST) ? "dof" : "cost";
    const plan = await planBySampling({
      query: { ...translated, root },
      names,
      constants,
      statistics: statistics ?? GUESSES,
      options: { layout: layoutOf(request), dataset, ordering, disabled },
      baseIri: query.baseIri,
      isWrittenOut: asked !== undefined,
    });
    const planned = { plan: JSON.stringify(plan), constants: constants.texts };
    return {
      planned,
      replaceable: statistics && ((): Set<string> => replaceableConstants(translated.root, statistics)),
    };
  }

  /** A row that cannot be asked is the coordinator's to deal with; meanwhile a plan can be made without it. */
  private async statistics(root: Logical, request: PlanRequest, context: CallContext): Promise<Statistics | undefined> {
    try {
      return await gatherStatistics(root, request, this.runtime.endpoint, context);
    } catch (caught) {
      const error = TartanError.from(caught);
      if (error.code !== "unavailable" && error.code !== "data-loss") throw error;
      this.runtime.logger.warn({ queryId: context.queryId, cause: error.message }, "planning without statistics");
      return undefined;
    }
  }
}

function hasChoices(root: Logical): boolean {
  return [...descendants(root)].some(
    (node) => node.type === "closure" || (node.type === "join" && node.inputs.length > 1),
  );
}

function layoutOf({ readPoint }: PlanRequest): Layout {
  const { columns = 1, placement = "hash" } = readPoint ?? {};
  return {
    columns,
    keepsSubjectsTogether: columns === 1 || keepsSubjectsTogether(placement),
    hashesSubjects: columns > 1 && placement === "hash",
  };
}

function optimisation(name: string): Optimisation {
  const known = OPTIMISATIONS.find((each) => each === name);
  if (known) return known;
  throw new TartanError(
    "invalid-argument",
    `There is no optimisation "${name}" to disable: choose from ${OPTIMISATIONS.join(", ")}.`,
  );
}
