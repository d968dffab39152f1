import { type Catalog, type Layout, readPointOf, servingRows } from "@tartan/catalog";
import { workloadScheme } from "@tartan/placement";
import { PlacementService } from "@tartan/proto/internal/placement";
import { type CallContext, type Endpoint, TartanError } from "@tartan/runtime";

/** The scheme for the joins that the rows have recorded or, if there are none, the one that was made of earlier ones. */
export async function recordedWorkload(
  catalog: Catalog,
  endpoint: Endpoint,
  current: Layout,
  context: CallContext,
): Promise<string> {
  const readPoint = readPointOf(await catalog.latest());
  const rows = readPoint.versions.flatMap((_, column) => servingRows(catalog, column));
  const reports = await Promise.all(
    rows.map(({ address }) => endpoint.connect(PlacementService, address).reportWorkload({ readPoint }, context)),
  );
  const scheme = workloadScheme(
    reports.flatMap(({ uses }) => uses),
    readPoint.columns,
  );
  if (scheme !== undefined || current.placement === "workload") return scheme ?? current.scheme;
  throw new TartanError(
    "failed-precondition",
    "the rows have recorded no join between columns since they started: run the workload first, or choose min-cut",
  );
}
