import { idsIn } from "@tartan/placement";
import { Difference, type FollowResponse } from "@tartan/proto/internal/placement";
import type { CallContext } from "@tartan/runtime";
import { buildColumns } from "../build/build-columns.ts";
import type { RankedPart } from "../build/ranked-part.ts";
import { writeRuns } from "../build/write-run.ts";
import type { Follower } from "../follower.ts";
import type { Jobs } from "../job.ts";
import type { Spill } from "../spill/spill.ts";
import type { TransactionHost } from "../transaction-host.ts";

const QUAD_BYTES = 32;
/** A page holds about this many times its size in hashes and ids, while they are sorted. */
const PAGE_EXPANSION = 16;

export interface Round {
  readonly jobs: Jobs;
  readonly host: TransactionHost;
  readonly follower: Follower;
  readonly context: CallContext;
  /** For each dictionary tag, the payload above the ids that earlier rounds have copied. */
  readonly storedIds: readonly number[];
  onRead(quads: number): void;
  onBuild(fraction: number): void;
}

/** Applies the follower's current differences to the new generation, and counts the quads among them. */
export async function copyRound(round: Round): Promise<number> {
  const { jobs, host, follower, context } = round;
  const { partSize } = jobs.settings.budget;
  await copyTerms(round);

  // Deletes go first: a quad may have left one old column and entered another.
  let count = 0;
  for await (const { quads } of follower.read(Difference.DELETES)) {
    await host.change("deletes", idsIn(quads));
    count += quads.length / QUAD_BYTES;
  }

  async function* inserts(): AsyncGenerator<{ quads: Uint8Array }> {
    for await (const pieces of gathered(follower.read(Difference.INSERTS), ({ quads }) => [quads], partSize / 2)) {
      const quads = Buffer.concat(pieces);
      count += quads.length / QUAD_BYTES;
      round.onRead(count);
      yield { quads };
    }
  }
  await jobs.run(
    host,
    context,
    inserts(),
    ({ quads }) => quads.length,
    async (job, input) => {
      const parts: RankedPart[] = [];
      await job.crew.stream("rankScanned", input, 1, (part) => parts.push(part));
      if (parts.length > 0) await buildColumns(job, parts, round.storedIds, round.onBuild);
    },
  );
  return count;
}

/** Ids stay as they are: only the column of each page and of each hash changes. */
async function copyTerms({ jobs, host, follower, context }: Round): Promise<void> {
  const { columns } = host.layout;
  const batchSize = jobs.settings.budget.partSize / PAGE_EXPANSION;
  async function* batches(): AsyncGenerator<{ pages: Uint8Array[]; columns: number }> {
    for await (const pages of gathered(follower.read(Difference.PAGES), (response) => response.pages, batchSize)) {
      // A view would take its whole message along to the other thread.
      yield { pages: pages.map((page) => new Uint8Array(page)), columns };
    }
  }
  const sizeOf = ({ pages }: { pages: Uint8Array[] }): number =>
    PAGE_EXPANSION * pages.reduce((sum, page) => sum + page.length, 0);
  await jobs.run(host, context, batches(), sizeOf, async (job, input) => {
    const spills: Spill[][] = [];
    await job.crew.stream("copyPages", input, 1, (hashes) => spills.push(hashes));
    await writeRuns(job, [{ name: "hashes", spills }]);
  });
}

/** Groups the pieces of responses into lists of about `size` bytes. */
async function* gathered(
  responses: AsyncIterable<FollowResponse>,
  piecesOf: (response: FollowResponse) => Uint8Array[],
  size: number,
): AsyncGenerator<Uint8Array[]> {
  let pieces: Uint8Array[] = [];
  let filled = 0;
  for await (const response of responses) {
    for (const piece of piecesOf(response)) {
      pieces.push(piece);
      filled += piece.length;
      if (filled < size) continue;
      yield pieces;
      pieces = [];
      filled = 0;
    }
  }
  if (filled > 0) yield pieces;
}
