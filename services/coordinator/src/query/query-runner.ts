import type { Peers, View } from "@tartan/catalog";
import {
  type Dictionary,
  dictionaryAt,
  dictionarySource,
  type EngineOptions,
  type EngineSettings,
  engineSettings,
  vectorAt,
  withoutWeights,
} from "@tartan/engine";
import type { CallContext, Endpoint } from "@tartan/runtime";
import type { Pattern } from "@tartan/sparql/algebra";
import { type CachePool, DictionaryReader } from "@tartan/storage";
import type { Federation } from "../federation/federation.ts";
import { Plans } from "./plans.ts";
import { QueryRun, type RunEnvironment } from "./query-run.ts";

export interface QueryOptions extends EngineOptions {
  /** Bytes for the cache of the dictionary. */
  readonly memory: number;
  /** Of the other services on this thread. */
  readonly cachePool?: CachePool;
  /** Where a query names no default graph, it is the merge of all graphs. */
  readonly unionDefaultGraph?: boolean;
}

export interface SolveRequest {
  readonly pattern: Pattern;
  readonly variables: readonly string[];
  /** IRIs. A list that is missing means the store's own graphs. */
  readonly dataset?: { readonly default?: readonly string[]; readonly named?: readonly string[] };
  readonly baseIri?: string;
  /** Reads the stored default graph, even where the default graph is otherwise the merge of all. */
  readonly unionDefaultGraph?: false;
}

export interface SolvedBatch {
  readonly length: number;
  /** Ids, one vector for each variable, with 0 for unbound. */
  readonly vectors: readonly Float64Array[];
  /** The term text of a query-local id: a computed term that the dictionary lacks. */
  localText(id: number): string;
}

/** Plans and runs patterns on a given view of the store. */
export class QueryRunner implements RunEnvironment {
  readonly endpoint: Endpoint;
  readonly settings: EngineSettings;
  readonly federation: Federation;
  readonly plans: Plans;
  readonly unionDefaultGraph: boolean;
  readonly reader: DictionaryReader;

  constructor(endpoint: Endpoint, peers: Peers, federation: Federation, options: QueryOptions) {
    this.endpoint = endpoint;
    this.settings = engineSettings(options);
    this.federation = federation;
    this.plans = new Plans(peers);
    this.unionDefaultGraph = options.unionDefaultGraph ?? false;
    this.reader = DictionaryReader.shared(options.memory, options.cachePool);
  }

  dictionary({ readPoint, rows }: View, context: CallContext): Dictionary {
    return dictionaryAt(this.reader, dictionarySource(this.endpoint, readPoint, rows, context));
  }

  async *solve(request: SolveRequest, view: View, context: CallContext): AsyncIterable<SolvedBatch> {
    const run = await this.prepare(request, view, context);
    try {
      const { solutions, slots } = await run.start();
      const localText = (id: number): string => run.terms.localText(id);
      for await (const batch of withoutWeights(solutions, this.settings.batchSize)) {
        yield { length: batch.length, vectors: slots.map((slot) => vectorAt(batch, slot)), localText };
      }
    } finally {
      await run.end();
    }
  }

  async prepare(
    { pattern, variables, dataset, baseIri, unionDefaultGraph }: SolveRequest,
    view: View,
    context: CallContext,
  ): Promise<QueryRun> {
    const value = {
      pattern: JSON.stringify(pattern),
      variables: [...variables],
      dataset: { defaultGraphs: [...(dataset?.default ?? [])], namedGraphs: [...(dataset?.named ?? [])] },
      hasDefaultGraphs: dataset?.default !== undefined,
      hasNamedGraphs: dataset?.named !== undefined,
      baseIri,
    };
    const prepared = await this.plans.request(
      { case: "pattern", value },
      unionDefaultGraph ?? this.unionDefaultGraph,
      view,
      context,
    );
    return new QueryRun(prepared, view, this, context);
  }
}
