import { ReplicaService } from "@tartan/proto/internal/replica";
import { type Endpoint, TartanError } from "@tartan/runtime";
import type { Generation } from "./generation.ts";
import type { Pinned } from "./pin.ts";
import type { Row } from "./row.ts";

const MESSAGE_BYTES = 1 << 20;
/** How long the log stays long after a copy, for the peer to open it and ask for the rest. */
const AFTER_COPY_MS = 60_000;

export function serveReplica(endpoint: Endpoint, row: Row): void {
  const { disk } = row;

  /** A peer asks only for what the catalog has shown it to be committed. */
  const pinCommitted = (generation: number, version: number): [Generation, Pinned] => {
    const own = disk.generation(generation);
    const held = own?.pin(version, 0);
    if (own && held) return [own, held];
    throw new TartanError("unavailable", `the peer does not hold version ${version}`);
  };

  endpoint.serve(ReplicaService, {
    async write(request) {
      row.checkWritable(request.disk);
      await (disk.generation(request.generation) ?? (await disk.ensure(request.generation))).write(request);
      return {};
    },

    async abort({ generation, version }) {
      await disk.generation(generation)?.abort(version);
      return {};
    },

    async reach(request, call) {
      row.checkWritable(request.disk);
      return { version: await row.reach(request.generation, request.version, call) };
    },

    async *replay({ generation, after, until }) {
      const own = disk.generation(generation);
      own?.confirm(until);
      if (!own || own.version < until) throw new TartanError("unavailable", `the peer lacks version ${until}`);
      const entries = own.log.between(after, until);
      if (!entries) throw new TartanError("not-found", `the peer's log does not reach back to version ${after}`);
      for (const { version, writes } of entries) {
        for (const part of inMessages(writes)) yield { version, writes: part };
      }
    },

    async *copy({ generation, version }) {
      const [own, held] = pinCommitted(generation, version);
      const shorten = own.log.extend();
      try {
        for await (const data of held.snapshot.export()) yield { data };
      } finally {
        held.release();
        setTimeout(shorten, AFTER_COPY_MS).unref();
      }
    },

    async describe({ digest }) {
      const { state, problem, load } = row;
      const description = { state, problem, reads: load.current, load: load.mean, ...disk.measure() };
      const held = digest ? disk.current?.pin(disk.current.version, 0) : undefined;
      return { ...description, digest: await held?.snapshot.digest().finally(held.release) };
    },
  });
}

/** At least one, even for no writes. */
function* inMessages(writes: readonly Uint8Array[]): Iterable<Uint8Array[]> {
  let part: Uint8Array[] = [];
  let bytes = 0;
  for (const write of writes) {
    if (part.length > 0 && bytes + write.length > MESSAGE_BYTES) {
      yield part;
      part = [];
      bytes = 0;
    }
    part.push(write);
    bytes += write.length;
  }
  yield part;
}
