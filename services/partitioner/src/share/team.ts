import { randomUUID } from "node:crypto";
import { deserialize, serialize } from "node:v8";
import type { Catalog } from "@tartan/catalog";
import { type AssistRequest, CrewService } from "@tartan/proto/internal/crew";
import type { CallContext, Endpoint } from "@tartan/runtime";
import { Crew } from "../crew/crew.ts";
import { ThreadMember } from "../crew/members.ts";
import { type FromWorker, OpenCalls, outcomeOf } from "../crew/messages.ts";
import type { Host } from "../crew/task.ts";
import type { Jobs } from "../job.ts";
import { interruptible, type OpenResponses, type Responder } from "../responses.ts";
import type { ScratchFolder } from "../spill/scratch-folder.ts";
import { Assistant } from "./assistant.ts";
import type { Order } from "./orders.ts";
import { jobHasEnded, type SharedJob, SharedScratch } from "./shared-scratch.ts";

interface Response {
  readonly threads?: number;
  readonly message?: Uint8Array;
}

/** The partitioners of a store, which lend each other their threads. */
export class Team {
  readonly #catalog: Catalog;
  readonly #endpoint: Endpoint;
  readonly #folder: ScratchFolder;
  readonly #threads: number;
  /** By the name of their job. */
  readonly #scratches = new Map<string, SharedScratch>();

  constructor(catalog: Catalog, endpoint: Endpoint, folder: ScratchFolder, threads: number) {
    this.#catalog = catalog;
    this.#endpoint = endpoint;
    this.#folder = folder;
    this.#threads = threads;
  }

  /** This partitioner's threads, and those that the others can spare. The context must end with the job. */
  async crewFor(host: Host, context: CallContext): Promise<Crew> {
    const { address } = this.#endpoint;
    const job = this.#jobNamed(randomUUID(), context);
    const own = this.#startThreads(host);
    const others = this.#catalog.addresses("partitioner").filter((other) => other !== address);
    const lent = (await Promise.all(others.map((other) => new Assistant(job, other, host).recruit()))).flat();
    return new Crew(lent.length > 0 ? [...this.#share(job, own).members, ...lent] : own, context.signal);
  }

  /** Lends threads while `jobs` has room for a further job. */
  serve(jobs: Jobs, calls: OpenResponses): void {
    const scratches = this.#scratches;
    this.#endpoint.serve(CrewService, {
      assist: (requests, call) =>
        calls.respond<Response>(call, async (responder, context) => {
          await jobs.ifThereIsRoom(() => this.#assist(interruptible(requests, context.signal), responder, context));
          return {};
        }),
      async *readScratch({ job, extents }) {
        const scratch = scratches.get(job);
        if (!scratch) throw jobHasEnded();
        for (const data of scratch.read(extents)) yield { data };
      },
    });
  }

  async #assist(
    requests: AsyncIterable<AssistRequest>,
    responder: Responder<Response>,
    context: CallContext,
  ): Promise<void> {
    const calls = new OpenCalls();
    const send = (message: FromWorker): void => responder.send({ message: serialize(message) });
    const relay =
      <Method extends keyof Host>(method: Method) =>
      (...input: unknown[]): ReturnType<Host[Method]> =>
        calls.start((id) => send({ kind: "host", id, method, input })) as ReturnType<Host[Method]>;
    const host = {
      candidates: relay("candidates"),
      pages: relay("pages"),
      locate: relay("locate"),
      write: relay("write"),
    };
    const threads = this.#startThreads(host);
    const crew = new Crew(threads, context.signal);
    try {
      let scratch: SharedScratch | undefined;
      for await (const { job, message } of requests) {
        if (!scratch) {
          scratch = this.#share(this.#jobNamed(job, context), threads);
          responder.send({ threads: threads.length });
          continue;
        }
        const order: Order = deserialize(message);
        const { members } = scratch;
        if (order.kind === "outcome") calls.end(order.id, order.outcome);
        else if (order.kind === "drop") members[order.member].drop(order.name);
        else {
          const running = outcomeOf(() => members[order.member].run(order.name, order.input));
          void running.then((outcome) => send({ kind: "outcome", id: order.id, outcome }));
        }
      }
    } finally {
      await crew.stop();
    }
  }

  #startThreads(host: Host): ThreadMember[] {
    return Array.from({ length: this.#threads }, () => new ThreadMember(host, this.#folder));
  }

  #jobNamed(name: string, context: CallContext): SharedJob {
    return { name, endpoint: this.#endpoint, folder: this.#folder, context };
  }

  #share(job: SharedJob, threads: readonly ThreadMember[]): SharedScratch {
    const scratch = new SharedScratch(job, threads);
    if (!job.context.signal.aborted) this.#scratches.set(job.name, scratch);
    job.context.signal.addEventListener("abort", () => this.#scratches.delete(job.name));
    return scratch;
  }
}
