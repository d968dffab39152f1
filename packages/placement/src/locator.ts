import type { View } from "@tartan/catalog";
import { PlacementService } from "@tartan/proto/internal/placement";
import type { CallContext, Endpoint } from "@tartan/runtime";
import { bytesOf } from "./bytes.ts";
import type { Locator } from "./contract.ts";

export function locatorAt(endpoint: Endpoint, { readPoint, rows }: View, context: CallContext): Locator {
  return (column, { ids, quads, typeId }) =>
    endpoint
      .connect(PlacementService, rows[column])
      .locate({ readPoint, ids: bytesOf(ids), quads: bytesOf(quads), typeId }, context);
}
