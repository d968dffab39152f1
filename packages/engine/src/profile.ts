import { type Stream, totalWeight } from "./batch/batch.ts";

/** What one step did in one process. */
export interface Measures {
  solutions: number;
  /** Spent in the step and the pipelines inside it, not in its input. */
  milliseconds: number;
  blocksRead: number;
  blocksSkipped: number;
  segmentsRead: number;
  segmentsSkipped: number;
  /** Received from other processes as this step's input or, for a fragment, as its output. */
  bytesExchanged: number;
  /** The worker threads that ran it, or part of it. */
  workers: number;
}

export function noMeasures(): Measures {
  return {
    solutions: 0,
    milliseconds: 0,
    blocksRead: 0,
    blocksSkipped: 0,
    segmentsRead: 0,
    segmentsSkipped: 0,
    bytesExchanged: 0,
    workers: 0,
  };
}

export function addMeasures(total: Measures, part: Measures): void {
  for (const name of Object.keys(total) as (keyof Measures)[]) total[name] += part[name];
}

async function* timed(stream: Stream, add: (milliseconds: number) => void): Stream {
  let since = performance.now();
  for await (const batch of stream) {
    add(performance.now() - since);
    yield batch;
    since = performance.now();
  }
  add(performance.now() - since);
}

/** The measurements of an analysed query in one process, by step id. */
export class Profile {
  readonly steps: Record<number, Measures> = {};

  of(id: number | undefined): Measures {
    if (id === undefined) return noMeasures();
    this.steps[id] ??= noMeasures();
    return this.steps[id];
  }

  /** Adds what a worker has measured. It read the same indexes, so the blocks that it skipped are not further ones. */
  addWorker(steps: Readonly<Record<number, Measures>>): void {
    for (const [id, part] of Object.entries(steps)) {
      const own = this.of(Number(id));
      const uncounted = own.blocksRead === 0 ? part.blocksSkipped + part.blocksRead : 0;
      addMeasures(own, { ...part, blocksSkipped: uncounted - part.blocksRead, workers: 1 });
    }
  }

  measure(id: number | undefined, operator: (input: Stream) => Stream): (input: Stream) => Stream {
    const measures = this.of(id);
    const add = (milliseconds: number): void => {
      measures.milliseconds += milliseconds;
    };
    return async function* (input: Stream): Stream {
      const output = operator(timed(input, (milliseconds) => add(-milliseconds)));
      for await (const batch of timed(output, add)) {
        measures.solutions += totalWeight(batch);
        yield batch;
      }
    };
  }
}
