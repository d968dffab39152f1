import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { CachePool } from "@tartan/storage";
import { FirstThread } from "./first-thread.ts";
import type { ToWorker, WorkerSetup } from "./messages.ts";
import { TaskRunner } from "./task-runner.ts";

const port = parentPort as MessagePort;
const first = new FirstThread(port, new CachePool());
const runner = new TaskRunner(workerData as WorkerSetup, first);

port.on("message", (message: ToWorker) => {
  switch (message.kind) {
    case "start":
      // It rejects only when the mirror is lost, which rightly ends the thread.
      return void runner.run(message.id, message.task, message.news);
    case "credit":
      return runner.credit(message.id);
    case "cancel":
      return runner.cancel(message.id);
    case "age":
      first.cachePool.age(message.share);
      return first.reportCaches();
    case "answer":
      return first.hear(message.id, message.answer);
  }
});
first.tell({ kind: "ready" });
