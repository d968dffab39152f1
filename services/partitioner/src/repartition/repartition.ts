import type { MessageInitShape } from "@bufbuild/protobuf";
import { type Layout, rebuildOnLeader, transactOnLeader, type View } from "@tartan/catalog";
import { assignedGraphs, initialScheme, MAX_COLUMNS, placementName } from "@tartan/placement";
import {
  RepartitionPhase,
  type RepartitionRequest,
  type RepartitionResponseSchema,
} from "@tartan/proto/internal/partitioner";
import { type CallContext, TartanError } from "@tartan/runtime";
import { FIRST_IDS } from "@tartan/storage/ids";
import { measureColumns } from "../distribution.ts";
import { Follower } from "../follower.ts";
import type { Partitioner } from "../partitioner.ts";
import type { Responder } from "../responses.ts";
import { TransactionHost } from "../transaction-host.ts";
import { copyRound } from "./copy-round.ts";
import { recordedWorkload } from "./recorded-workload.ts";

export type RepartitionResponse = MessageInitShape<typeof RepartitionResponseSchema>;

/** Writers are held back once a round has had no more changes than this, or after that many rounds. */
const FEW_CHANGES = 10_000;
const MAX_CATCH_UP_ROUNDS = 8;

/**
 * Copies a snapshot into the next generation, then in rounds what has changed meanwhile. Only the
 * last round holds writers back, and its commit is the switch. Until then the old generation is
 * only read, so a failure at any point leaves it as it was.
 */
export async function repartition(
  partitioner: Partitioner,
  request: RepartitionRequest,
  responder: Responder<RepartitionResponse>,
  context: CallContext,
): Promise<RepartitionResponse> {
  const { runtime, peers, repartitionJobs: jobs, meter } = partitioner;
  const { endpoint, logger } = runtime;
  const layout = await nextLayout(partitioner, request, context);
  const report = (phase: RepartitionPhase, fraction: number = 0): void =>
    responder.progress(phase, { part: { case: "progress", value: { phase, fraction } } });

  await rebuildOnLeader(peers, context, layout, async (rebuild) => {
    const host = new TransactionHost(endpoint, context);
    host.attach(rebuild);
    const first = await peers.view();
    const follower = new Follower(partitioner, first, context);
    let storedIds = FIRST_IDS;
    const copy = async ({ readPoint }: View, onRead = ignore, onBuild = ignore): Promise<number> => {
      await follower.advance(readPoint);
      const changes = await copyRound({ jobs, host, follower, context, storedIds, onRead, onBuild });
      storedIds = readPoint.nextIds;
      return changes;
    };

    const total = (await measureColumns(endpoint, first, false, context)).reduce((sum, { quads }) => sum + quads, 0);
    report(RepartitionPhase.READING);
    await copy(
      first,
      (quads) => report(RepartitionPhase.READING, quads / total),
      (fraction) => report(RepartitionPhase.BUILDING, fraction),
    );
    report(RepartitionPhase.CATCHING_UP);
    for (let round = 0; round < MAX_CATCH_UP_ROUNDS; round++) {
      if ((await copy(await peers.view())) <= FEW_CHANGES) break;
    }
    // Waits for the rows to take in all that was sent, which writers need not wait for.
    await host.view();
    report(RepartitionPhase.SWITCHING);
    await copy(await rebuild.lock());
  });

  logger.info({ queryId: context.queryId, columns: layout.columns, placement: layout.placement }, "repartitioned");
  return { part: { case: "result", value: await meter.measure(await peers.view(), context) } };
}

function ignore(_: number): void {}

async function nextLayout(
  { runtime, catalog, peers }: Partitioner,
  request: RepartitionRequest,
  context: CallContext,
): Promise<Layout> {
  if (request.columns > MAX_COLUMNS) {
    throw new TartanError("invalid-argument", `a store has at most ${MAX_COLUMNS} columns, not ${request.columns}`);
  }
  const current = await transactOnLeader(peers, context, async ({ layout }) => layout);
  const placement = placementName(request.placement || current.placement);
  const columns = request.columns || current.columns;
  const keepsGraphs = placement === "graph" && Object.keys(request.graphColumns).length === 0;
  const graphs = keepsGraphs ? assignedGraphs(current.scheme) : request.graphColumns;
  const scheme = initialScheme(placement, columns, graphs);
  if (placement !== "workload") return { columns, placement, scheme };
  return { columns, placement, scheme: await recordedWorkload(catalog, runtime.endpoint, current, context) };
}
