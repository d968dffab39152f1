import type { View } from "@tartan/catalog";
import type { DistributionResponse } from "@tartan/proto/internal/partitioner";
import { type MeasureResponse, PlacementService } from "@tartan/proto/internal/placement";
import type { CallContext, Endpoint } from "@tartan/runtime";

export type Distribution = Pick<DistributionResponse, "placement" | "quads" | "balance" | "terms" | "sharedTerms">;

export function measureColumns(
  endpoint: Endpoint,
  { readPoint, rows }: View,
  countSharedTerms: boolean,
  context: CallContext,
): Promise<MeasureResponse[]> {
  return Promise.all(
    rows.map((row) => endpoint.connect(PlacementService, row).measure({ readPoint, countSharedTerms }, context)),
  );
}

/** Measures how the store is spread, and again only once it has changed. */
export class DistributionMeter {
  readonly #endpoint: Endpoint;
  #last: { readonly snapshot: string; readonly distribution: Distribution } | undefined;

  constructor(endpoint: Endpoint) {
    this.#endpoint = endpoint;
  }

  async measure(view: View, context: CallContext): Promise<Distribution> {
    const { generation, versions, placement } = view.readPoint;
    const snapshot = [generation, ...versions].join();
    if (this.#last?.snapshot === snapshot) return this.#last.distribution;
    const columns = await measureColumns(this.#endpoint, view, true, context);
    const total = (figure: "quads" | "terms" | "sharedTerms"): number =>
      columns.reduce((sum, column) => sum + column[figure], 0);
    const quads = columns.map((column) => column.quads);
    const balance = total("quads") === 0 ? 1 : (Math.max(...quads) * quads.length) / total("quads");
    const distribution = { placement, quads, balance, terms: total("terms"), sharedTerms: total("sharedTerms") };
    this.#last = { snapshot, distribution };
    return distribution;
  }
}
