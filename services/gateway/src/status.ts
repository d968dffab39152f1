import type { ColumnStatus, RowStatus, StatusResponse } from "@tartan/proto/internal/admin";
import type { DistributionResponse } from "@tartan/proto/internal/partitioner";
import { createContext, type Signal } from "@tartan/runtime";
import { type Caller, hasRole, requireRole } from "./access/caller.ts";
import type { Gateway } from "./gateway.ts";

export interface StatusQuestion {
  readonly caller: Caller;
  readonly session: string;
  readonly distribution: boolean;
  readonly digests: boolean;
  readonly signal?: Signal;
}

export type Status = StatusResponse & { distribution?: DistributionResponse };

/** The state of the store, without what only an administrator may see. */
export async function readStatus({ store, requests }: Gateway, question: StatusQuestion): Promise<Status> {
  const { caller, session, digests, signal } = question;
  if (digests) requireRole(caller, "admin");
  // A plain status takes no turn, since it is most needed when the queue is full.
  const status: Status = await store.status({ digests, session }, createContext({ signal }));
  if (question.distribution) {
    const description = { kind: "query", text: "# the distribution of the data", caller, session, signal } as const;
    status.distribution = await requests.run(description, ({ context }) => store.distribution(context));
  }
  if (hasRole(caller, "admin")) return status;
  const publicRow = (row: RowStatus): RowStatus => ({ ...row, address: "", problem: "" });
  const publicColumn = (column: ColumnStatus): ColumnStatus => ({ ...column, rows: column.rows.map(publicRow) });
  return {
    ...status,
    columns: status.columns.map(publicColumn),
    services: status.services.map((service) => ({ ...service, address: "" })),
  };
}
