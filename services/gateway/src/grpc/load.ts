import type { MessageInitShape } from "@bufbuild/protobuf";
import type { LoadResponse } from "@tartan/proto/internal/partitioner";
import type * as pb from "@tartan/proto/public/sparql";
import { TartanError } from "@tartan/runtime";
import { absoluteIri } from "../iris.ts";
import type { LoadRequest } from "../store.ts";

/** Ends well only at the client's `commit`. */
export async function* loadRequests(requests: AsyncIterable<pb.LoadRequest>): AsyncGenerator<LoadRequest> {
  for await (const { part } of requests) {
    if (part.case === "commit") return;
    if (part.case === "data") yield { part };
    if (part.case === "document") {
      const { name, format, charset, skipInvalid, member } = part.value;
      const graph = part.value.graph && absoluteIri(part.value.graph, "the graph's name");
      const baseIri = part.value.baseIri && absoluteIri(part.value.baseIri, "the base");
      yield {
        part: {
          case: "file",
          value: { name: name || "the document", format, charset, skipInvalid, member, graph, baseIri },
        },
      };
    }
  }
  // A client that cancels may end its stream just before it resets it.
  throw new TartanError("cancelled", "the load ended without a commit, so nothing was loaded");
}

export async function* loadResponses(
  responses: AsyncIterable<LoadResponse>,
): AsyncGenerator<MessageInitShape<typeof pb.LoadResponseSchema>> {
  for await (const { part } of responses) {
    if (part.case === "progress") {
      const { phase, bytes, quads, fraction } = part.value;
      // The public and the internal phases have the same numbers.
      const value = { phase: phase as number, bytes: BigInt(bytes), quads: BigInt(quads), fraction };
      yield { part: { case: "progress", value } };
    } else if (part.case === "skipped") {
      const { file, line, cause } = part.value;
      yield { part: { case: "skipped", value: { document: file, line: BigInt(line), cause } } };
    } else if (part.case === "result") {
      const { quads, skipped, skippedMembers, skippedMemberCount } = part.value;
      const value = {
        quads: BigInt(quads),
        skipped: BigInt(skipped),
        skippedMembers: skippedMembers.map(({ name, cause }) => ({ name, cause })),
        skippedMemberCount: BigInt(skippedMemberCount),
      };
      yield { part: { case: "summary", value } };
    }
  }
}
