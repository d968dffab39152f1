export { Catalog } from "./catalog.ts";
export type { Leadership } from "./election.ts";
export type { FrontMember, FrontService, Member, RowMember } from "./member.ts";
export type { Membership } from "./membership.ts";
export { pause } from "./pause.ts";
export { noRowError, Peers, writeFailure } from "./peers.ts";
export { everyColumnAnswers, inSyncRows, mayShrinkTo, servingRows } from "./serving-rows.ts";
export { type ColumnState, isInSync, type RowIdentity, readPointOf, type StoreState } from "./store-state.ts";
export type { Layout, Rebuild, Transaction, View } from "./transaction.ts";
