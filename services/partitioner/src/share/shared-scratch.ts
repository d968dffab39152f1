import { closeSync } from "node:fs";
import { CrewService } from "@tartan/proto/internal/crew";
import { type CallContext, type Endpoint, TartanError } from "@tartan/runtime";
import type { Member, ThreadMember } from "../crew/members.ts";
import type { TaskName } from "../crew/tasks.ts";
import { mapExtents } from "../spill/extents.ts";
import { type Extent, readExtent, writeFully } from "../spill/scratch.ts";
import type { ScratchFolder } from "../spill/scratch-folder.ts";

const MESSAGE_BYTES = 1 << 20;

/** A copy of another partitioner's extent, which lasts for one task. */
interface Fetched extends Extent {
  readonly origin: Extent;
}

export interface SharedJob {
  readonly name: string;
  readonly endpoint: Endpoint;
  readonly folder: ScratchFolder;
  readonly context: CallContext;
}

/** One partitioner's scratch files for a job that it shares. Its tasks are given copies of what they need from the others. */
export class SharedScratch {
  readonly members: readonly Member[];
  readonly #job: SharedJob;
  readonly #threads: readonly ThreadMember[];

  constructor(job: SharedJob, threads: readonly ThreadMember[]) {
    this.#job = job;
    this.#threads = threads;
    this.members = threads.map((thread) => ({
      address: job.endpoint.address,
      run: (name, input) => this.#run(thread, name, input),
      drop: (name) => thread.drop(name),
      stop: (reason) => thread.stop(reason),
    }));
  }

  /** As `CrewService.ReadScratch`. */
  *read(extents: readonly number[]): Iterable<Uint8Array> {
    let data = Buffer.allocUnsafe(MESSAGE_BYTES);
    let filled = 0;
    for (let at = 0; at < extents.length; at += 3) {
      const [file, start, length] = extents.slice(at, at + 3);
      for (let offset = start; offset < start + length; ) {
        // A descriptor that has been closed may name any other file by now.
        if (!this.#threads.some((thread) => thread.owns(file))) throw jobHasEnded();
        const size = Math.min(start + length - offset, MESSAGE_BYTES - filled);
        readExtent({ file, offset, size }, data, filled);
        offset += size;
        filled += size;
        if (filled < MESSAGE_BYTES) continue;
        yield data;
        [data, filled] = [Buffer.allocUnsafe(MESSAGE_BYTES), 0];
      }
    }
    if (filled > 0) yield data.subarray(0, filled);
  }

  async #run(thread: ThreadMember, name: TaskName, given: unknown): Promise<unknown> {
    const { endpoint, folder } = this.#job;
    const copies = new Map<string, { file: number; size: number; extents: number[] }>();
    try {
      const input = mapExtents(given, (origin): Extent | Fetched => {
        const { owner = endpoint.address } = origin;
        if (owner === endpoint.address) return origin;
        const copy = copies.get(owner) ?? { file: folder.openFile(), size: 0, extents: [] };
        copies.set(owner, copy);
        copy.extents.push(origin.file as number, origin.offset, origin.size);
        copy.size += origin.size;
        return { ...origin, file: copy.file, offset: copy.size - origin.size, origin };
      });
      for (const [owner, { file, extents }] of copies) await this.#fetch(owner, extents, file);
      const output = await thread.run(name, input).catch(async (error: unknown) => {
        // A task that fails by being stopped may be reading still.
        await thread.stop(TartanError.from(error));
        throw error;
      });
      return mapExtents(output, (extent) => (extent as Fetched).origin ?? { ...extent, owner: endpoint.address });
    } finally {
      for (const { file } of copies.values()) closeSync(file);
    }
  }

  async #fetch(owner: string, extents: number[], file: number): Promise<void> {
    const { name, endpoint, context } = this.#job;
    let written = 0;
    try {
      for await (const { data } of endpoint.connect(CrewService, owner).readScratch({ job: name, extents }, context)) {
        writeFully(file, data, written);
        written += data.length;
      }
    } catch (error) {
      throw lostPartitioner(error);
    }
  }
}

export function jobHasEnded(): TartanError {
  return new TartanError("unavailable", "it no longer works on this job");
}

/** Whatever became of the other partitioner, the transaction is short of its commit. */
export function lostPartitioner(caught: unknown): TartanError {
  const error = TartanError.from(caught);
  if (error.code !== "unavailable") return error;
  return new TartanError(
    "unavailable",
    `a partitioner that shared the work has failed, so nothing was changed: ${error.message}`,
  );
}
