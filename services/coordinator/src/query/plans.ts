import type { MessageInitShape } from "@bufbuild/protobuf";
import type { Peers, View } from "@tartan/catalog";
import { PLAN_LIFETIME_MS, type Plan, planningEpoch } from "@tartan/engine/plan";
import { PlannerService, type PlanRequestSchema } from "@tartan/proto/internal/planner";
import type { QueryRequest } from "@tartan/proto/internal/query";
import type { CallContext } from "@tartan/runtime";
import { LRUCache } from "lru-cache";

export interface PreparedQuery {
  readonly plan: Plan;
  /** Term texts. */
  readonly constants: readonly string[];
}

export type PlanSource = MessageInitShape<typeof PlanRequestSchema>["source"];

/** In characters of query or plan text. */
const CACHE_SIZE = { maxSize: 8_000_000, maxEntrySize: 100_000 };

/** Gets plans from a planner, and spares a repeated query the call. */
export class Plans {
  private readonly peers: Peers;
  private readonly byRequest = new LRUCache<string, PreparedQuery>({ ...CACHE_SIZE, max: 2000, ttl: PLAN_LIFETIME_MS });
  /** Queries that differ only in their constants share one object, and so whatever is cached by it. */
  private readonly byText = new LRUCache<string, Plan>(CACHE_SIZE);

  constructor(peers: Peers) {
    this.peers = peers;
  }

  async forQuery(
    request: QueryRequest,
    unionDefaultGraph: boolean,
    view: View,
    context: CallContext,
  ): Promise<PreparedQuery> {
    const { text, baseIri, dataset, parameters, planning, disabled, explain } = request;
    const source = { case: "query", value: request } as const;
    if (explain) return this.request(source, unionDefaultGraph, view, context);
    const key =
      JSON.stringify([
        planningEpoch(view.readPoint),
        unionDefaultGraph,
        baseIri,
        dataset,
        parameters,
        planning,
        disabled,
      ]) + text;
    let prepared = this.byRequest.get(key);
    if (!prepared) {
      prepared = await this.request(source, unionDefaultGraph, view, context);
      this.byRequest.set(key, prepared, { size: key.length });
    }
    return prepared;
  }

  async request(
    source: PlanSource,
    unionDefaultGraph: boolean,
    view: View,
    context: CallContext,
  ): Promise<PreparedQuery> {
    const request = { source, unionDefaultGraph, readPoint: view.readPoint, rows: [...view.rows] };
    const { plan: text, constants } = await this.peers.any("planner", PlannerService, (planner) =>
      planner.plan(request, context),
    );
    const plan: Plan = this.byText.get(text) ?? JSON.parse(text);
    this.byText.set(text, plan, { size: text.length });
    return { plan, constants };
  }
}
