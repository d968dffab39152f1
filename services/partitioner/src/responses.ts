import {
  AsyncQueue,
  abortReason,
  type CallContext,
  deriveContext,
  type OwnedContext,
  type Signal,
  TartanError,
} from "@tartan/runtime";

const PROGRESS_INTERVAL_MS = 100;
/** How long a stopping partitioner lets its work go on. A load or a repartitioning can simply be run again. */
const GRACE_MS = 5000;

export interface Responder<Response> {
  send(response: Response): void;
  /** Drops what a slow client, or a fast job, makes pointless. The first of each phase is always sent. */
  progress(phase: number, response: Response): void;
}

/** The calls that report as they go and answer last. Their work never waits for the client. */
export class OpenResponses {
  readonly #running = new Map<OwnedContext, Promise<void>>();

  /** The context of `work` is cancelled when it ends, and with it whatever it left open. */
  async *respond<Response>(
    call: CallContext,
    work: (responder: Responder<Response>, context: CallContext) => Promise<Response>,
  ): AsyncGenerator<Response> {
    const context = deriveContext(call);
    const responses = new AsyncQueue<Response>(Number.POSITIVE_INFINITY);
    const finished = work(responderTo(responses), context).then(
      (answer) => {
        void responses.push(answer);
        responses.end();
      },
      (error) => responses.end(TartanError.from(error)),
    );
    this.#running.set(context, finished);
    void finished.then(() => {
      this.#running.delete(context);
      context.cancel();
    });
    try {
      yield* responses;
    } finally {
      context.cancel();
    }
  }

  async stop(): Promise<void> {
    const timer = setTimeout(() => {
      const reason = new TartanError("unavailable", "the partitioner is stopping, so nothing was changed");
      for (const context of this.#running.keys()) context.cancel(reason);
    }, GRACE_MS);
    await Promise.all(this.#running.values());
    clearTimeout(timer);
  }
}

/** Ends the wait for a client's next request when the work is cancelled. */
export function interruptible<Request>(requests: AsyncIterable<Request>, signal: Signal): AsyncIterable<Request> {
  const queue = new AsyncQueue<Request>(1);
  signal.addEventListener("abort", () => queue.fail(abortReason(signal)));
  const pump = async (): Promise<void> => {
    for await (const request of requests) if (!(await queue.push(request))) return;
  };
  pump().then(
    () => queue.end(),
    (error) => queue.end(error),
  );
  return queue;
}

function responderTo<Response>(responses: AsyncQueue<Response>): Responder<Response> {
  let last = { phase: -1, time: 0 };
  return {
    send: (response) => void responses.push(response),
    progress(phase: number, response: Response): void {
      const time = performance.now();
      if (phase === last.phase && (responses.size > 0 || time - last.time < PROGRESS_INTERVAL_MS)) return;
      last = { phase, time };
      void responses.push(response);
    },
  };
}
