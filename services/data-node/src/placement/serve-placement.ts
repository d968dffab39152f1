import { bytesOf } from "@tartan/placement";
import { PlacementService } from "@tartan/proto/internal/placement";
import type { ReadPoint } from "@tartan/proto/internal/read_point";
import { type Endpoint, TartanError } from "@tartan/runtime";
import { pickFields, type Snapshot, toInterleaved } from "@tartan/storage";
import type { Pin, Pinned } from "../replica/pin.ts";
import { follow } from "./follow.ts";
import { locate } from "./locate.ts";
import { countSharedTerms } from "./measure.ts";
import type { Workload } from "./workload.ts";

export function servePlacement(endpoint: Endpoint, column: number, pin: Pin, workload: Workload): void {
  function pinAt(readPoint: ReadPoint | undefined): Pinned {
    if (!readPoint) throw new TartanError("invalid-argument", "the request has no read point");
    return pin(readPoint);
  }

  async function reading<T>(readPoint: ReadPoint | undefined, read: (snapshot: Snapshot) => Promise<T>): Promise<T> {
    const { snapshot, release } = pinAt(readPoint);
    return read(snapshot).finally(release);
  }

  endpoint.serve(PlacementService, {
    locate: (request) => reading(request.readPoint, (snapshot) => locate(snapshot, column, request)),
    follow: (requests, { signal }) => follow(pin, requests, signal),
    measure: (request, { signal }) =>
      reading(request.readPoint, async (snapshot) => ({
        quads: snapshot.quadCount,
        terms: snapshot.index("hashes").size,
        sharedTerms: request.countSharedTerms ? await countSharedTerms(snapshot, column, signal) : 0,
      })),
    reportWorkload: ({ readPoint }) => reading(readPoint, async (snapshot) => ({ uses: workload.report(snapshot) })),
    async *scanPredicate({ readPoint, predicate }) {
      const { snapshot, release } = pinAt(readPoint);
      try {
        for await (const block of snapshot.index("psog").scan([predicate])) {
          yield { quads: bytesOf(toInterleaved(pickFields(block, [1, 0, 2, 3]))) };
        }
      } finally {
        release();
      }
    },
  });
}
