import type { MessageInitShape } from "@bufbuild/protobuf";
import { type Peers, writeFailure } from "@tartan/catalog";
import type { RestoreRequest } from "@tartan/proto/internal/admin";
import { type LoadRequestSchema, PartitionerService } from "@tartan/proto/internal/partitioner";
import { QueryService } from "@tartan/proto/internal/query";
import { type CallContext, type Client, type Endpoint, TartanError } from "@tartan/runtime";
import { damaged, decodeBackup, encodeBackup } from "./backup-file.ts";

const NAME = "backup.nq";
const HOLDS_A_QUAD = "ASK { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }";

/** A backup is an export of one version, and a restore is a load that commits only if the checksum is right. */
export class Backups {
  private readonly queries: Client<typeof QueryService>;
  private readonly peers: Peers;

  constructor(endpoint: Endpoint, peers: Peers) {
    this.queries = endpoint.connect(QueryService, endpoint.address);
    this.peers = peers;
  }

  async *backup(call: CallContext): AsyncIterable<{ data: Uint8Array }> {
    const exported = this.queries.export({}, call);
    async function* nquads(): AsyncIterable<Uint8Array> {
      for await (const response of exported) yield response.nquads;
    }
    for await (const data of encodeBackup(nquads())) yield { data };
  }

  async restore(requests: AsyncIterable<RestoreRequest>, call: CallContext): Promise<{ quads: number }> {
    await this.checkEmpty(call);
    async function* file(): AsyncIterable<Uint8Array> {
      for await (const request of requests) yield request.data;
    }
    let ended = false;
    async function* load(): AsyncIterable<MessageInitShape<typeof LoadRequestSchema>> {
      yield { part: { case: "file", value: { name: NAME } } };
      for await (const value of decodeBackup(file())) yield { part: { case: "data", value } };
      ended = true;
      yield { part: { case: "end", value: {} } };
    }
    let quads = 0;
    try {
      const partitioner = await this.peers.one("partitioner", PartitionerService);
      for await (const { part } of partitioner.load(load(), call)) {
        if (part.case === "result") quads = part.value.quads;
      }
    } catch (caught) {
      const error = ended ? writeFailure(caught) : TartanError.from(caught);
      // Damage can reach the parser as a bad line before it reaches a checksum.
      throw error.code === "invalid-argument" && error.message.includes(NAME) ? damaged(error.message) : error;
    }
    return { quads };
  }

  private async checkEmpty(call: CallContext): Promise<void> {
    for await (const { part } of this.queries.query({ text: HOLDS_A_QUAD }, call)) {
      if (part.case === "truth" && part.value) {
        throw new TartanError(
          "failed-precondition",
          "the store is not empty: restore into a new one, or first run `tartan update 'DROP ALL'`",
        );
      }
    }
  }
}
