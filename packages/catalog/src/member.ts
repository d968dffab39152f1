import type { RowIdentity } from "./store-state.ts";

export type FrontService = "gateway" | "planner" | "coordinator" | "partitioner";

interface FrontMember {
  readonly service: FrontService;
  readonly address: string;
}

export interface RowMember extends RowIdentity {
  readonly service: "data-node";
  readonly address: string;
  readonly column: number;
  /** A draining or damaged row gets new reads only when its column has no other. */
  readonly state: "joining" | "serving" | "draining" | "damaged";
}

/** A live service. Its entry goes a few seconds after it stops, hangs or is cut off from the catalog. */
export type Member = FrontMember | RowMember;
