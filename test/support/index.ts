export * from "./command.ts";
export { CHECKOUT, TARTAN, temporaryFolder } from "./paths.ts";
export { describeUnless, describeWithShared } from "./shared.ts";
export { type StoreOptions, startStore, type TestStore, THREADED, workerTasks } from "./store.ts";
