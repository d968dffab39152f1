import { type MessagePort, parentPort } from "node:worker_threads";
import type { LocateResponse } from "@tartan/proto/internal/placement";
import { Scratch } from "../spill/scratch.ts";
import { Workspace } from "../spill/workspace.ts";
import { type FromWorker, OpenCalls, outcomeOf, type ToWorker } from "./messages.ts";
import type { Bench, Host } from "./task.ts";
import { runTask, type TaskName } from "./tasks.ts";

/** A task goes on encoding while this many of its writes are on their way. */
const WRITES_AHEAD = 4;

const port = parentPort as MessagePort;
const calls = new OpenCalls();
const bench: Bench = { workspace: new Workspace() };
const scratches = new Map<TaskName, Scratch>();
const writes: Promise<unknown>[] = [];
let lastTask = Promise.resolve();

function send(message: FromWorker): void {
  port.postMessage(message);
}

function callHost(method: keyof Host, ...input: unknown[]): Promise<unknown> {
  return calls.start((id) => send({ kind: "host", id, method, input }));
}

// A view would take its whole buffer along, hence the copies.
const host: Host = {
  candidates: (hashes) => callHost("candidates", hashes.slice()) as Promise<Float64Array>,
  pages: (ids) => callHost("pages", ids.slice()) as Promise<Uint8Array[]>,
  locate: (column, question) =>
    callHost("locate", column, { ...question, quads: question.quads.slice() }) as Promise<LocateResponse>,
  async write(column: number, write: Uint8Array): Promise<void> {
    const sent = callHost("write", column, write.byteLength < write.buffer.byteLength ? new Uint8Array(write) : write);
    // The failure is thrown when its turn to be awaited comes.
    sent.catch(() => undefined);
    if (writes.push(sent) > WRITES_AHEAD) await writes.shift();
  },
};

port.on("message", (message: ToWorker) => {
  if (message.kind === "outcome") return calls.end(message.id, message.outcome);
  const { id, name, input, file } = message;
  const scratch = scratches.get(name) ?? new Scratch(file);
  scratches.set(name, scratch);
  lastTask = lastTask.then(async () => {
    const outcome = await outcomeOf(async () => {
      const output = await runTask(name, input, { bench, scratch, host });
      await Promise.all(writes.splice(0));
      return output;
    });
    send({ kind: "outcome", id, outcome });
  });
});
