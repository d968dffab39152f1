import { deserialize, serialize } from "node:v8";
import { type AssistResponse, CrewService } from "@tartan/proto/internal/crew";
import { AsyncQueue, deriveContext, type OwnedContext, TartanError } from "@tartan/runtime";
import type { Member } from "../crew/members.ts";
import { type FromWorker, OpenCalls, outcomeOf } from "../crew/messages.ts";
import type { Host } from "../crew/task.ts";
import type { Order } from "./orders.ts";
import { jobHasEnded, lostPartitioner, type SharedJob } from "./shared-scratch.ts";

/** A partitioner that has died is still listed for some seconds, and the job does not wait for that. */
const RECRUITING_MS = 2000;

/** Another partitioner, as the one that has the job sees it. */
export class Assistant {
  readonly #address: string;
  readonly #host: Host;
  readonly #call: OwnedContext;
  /** Each task has few messages on their way, which bounds this. */
  readonly #requests = new AsyncQueue<{ job?: string; message?: Uint8Array }>(Number.POSITIVE_INFINITY);
  readonly #responses: AsyncIterator<AssistResponse>;
  readonly #tasks = new OpenCalls();
  #failure: TartanError | undefined;

  constructor({ name, endpoint, context }: SharedJob, address: string, host: Host) {
    this.#address = address;
    this.#host = host;
    this.#call = deriveContext(context);
    void this.#requests.push({ job: name });
    this.#responses = endpoint.connect(CrewService, address).assist(this.#requests, this.#call)[Symbol.asyncIterator]();
  }

  /** One member for each thread that it lends: none if it is busy or gone. */
  async recruit(): Promise<Member[]> {
    const timer = setTimeout(() => this.#call.cancel(), RECRUITING_MS);
    const first = await this.#responses.next().catch(() => undefined);
    clearTimeout(timer);
    const threads = first?.value?.threads ?? 0;
    if (threads === 0) this.#stop(jobHasEnded());
    else this.#listen().catch((error: unknown) => this.#stop(lostPartitioner(error)));
    return Array.from({ length: threads }, (_, member) => ({
      address: this.#address,
      run: async (name, input) => {
        if (this.#failure) throw this.#failure;
        return this.#tasks.start((id) => this.#send({ kind: "task", id, member, name, input }));
      },
      drop: (name) => this.#send({ kind: "drop", member, name }),
      stop: async (reason) => this.#stop(reason),
    }));
  }

  async #listen(): Promise<void> {
    for (let next = await this.#responses.next(); !next.done; next = await this.#responses.next()) {
      if (next.value.message.length === 0) continue;
      const message: FromWorker = deserialize(next.value.message);
      if (message.kind === "outcome") this.#tasks.end(message.id, message.outcome);
      else void this.#answer(message);
    }
    throw jobHasEnded();
  }

  async #answer({ id, method, input }: FromWorker & { kind: "host" }): Promise<void> {
    const outcome = await outcomeOf(() => Reflect.apply(this.#host[method], this.#host, input));
    this.#send({ kind: "outcome", id, outcome });
  }

  #send(order: Order): void {
    if (!this.#failure) void this.#requests.push({ message: serialize(order) });
  }

  #stop(reason: TartanError): void {
    this.#failure ??= reason;
    this.#tasks.failAll(this.#failure);
    this.#requests.end();
    this.#call.cancel(new TartanError("cancelled", "the job has ended"));
  }
}
