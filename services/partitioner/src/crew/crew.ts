import { AsyncQueue, abortReason, type Signal, TartanError } from "@tartan/runtime";
import { ownerOf } from "../spill/extents.ts";
import type { Member } from "./members.ts";
import type { TaskInput, TaskName, TaskOutput } from "./tasks.ts";

/** The threads of one job, and its scratch files. Whoever makes it must `stop` it. */
export class Crew {
  readonly #members: readonly Member[];
  readonly #queued: number[];
  readonly #signal: Signal;
  readonly #cancel = (): void => void this.#halt(abortReason(this.#signal));

  constructor(members: readonly Member[], signal: Signal) {
    this.#members = members;
    this.#queued = members.map(() => 0);
    this.#signal = signal;
    if (signal.aborted) this.#cancel();
    else signal.addEventListener("abort", this.#cancel);
  }

  get size(): number {
    return this.#members.length;
  }

  /** Runs a task on the first member, which is of this partitioner and so can use its folders. */
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>> {
    return this.#runOn(0, name, input);
  }

  /** Runs a task for each item, each on the first member that is free, and if it can where the item's files are. An input is made when it is needed. */
  async map<Name extends TaskName, Item>(
    name: Name,
    items: readonly Item[],
    inputOf: (item: Item, index: number) => TaskInput<Name>,
    onProgress?: (fraction: number) => void,
  ): Promise<TaskOutput<Name>[]> {
    const outputs: TaskOutput<Name>[] = [];
    const backlog = new Backlog(items.map(ownerOf));
    let finished = 0;
    const work = async (member: Member): Promise<void> => {
      for (let index = backlog.take(member.address); index !== undefined; index = backlog.take(member.address)) {
        outputs[index] = (await member.run(name, inputOf(items[index], index))) as TaskOutput<Name>;
        finished++;
        onProgress?.(finished / items.length);
      }
    };
    await Promise.all(this.#members.map(work));
    return outputs;
  }

  /**
   * Runs a task for each input as it comes, with `ahead` more queued for each member, and hands the
   * outputs over in order. A failure does not wait for the next input.
   */
  async stream<Name extends TaskName, Input extends TaskInput<Name>>(
    name: Name,
    inputs: AsyncIterable<Input>,
    ahead: number,
    onOutput: (output: TaskOutput<Name>, input: Input) => void,
  ): Promise<void> {
    const running = new AsyncQueue<{ input: Input; output: Promise<TaskOutput<Name>> }>(ahead * this.size);
    const feed = async (): Promise<void> => {
      for await (const input of inputs) {
        const output = this.#runOn(this.#queued.indexOf(Math.min(...this.#queued)), name, input);
        // The failure is thrown when its turn comes, unless an earlier one ends the stream.
        output.catch(() => undefined);
        if (!(await running.push({ input, output }))) return;
      }
    };
    feed().then(
      () => running.end(),
      (error) => running.end(error),
    );
    for await (const { input, output } of running) onOutput(await output, input);
  }

  /** Runs a task once on every member. */
  all<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>[]> {
    return Promise.all(this.#members.map((member) => member.run(name, input) as Promise<TaskOutput<Name>>));
  }

  /** Frees what these kinds of task wrote. They may not run again. */
  drop(...names: TaskName[]): void {
    for (const member of this.#members) for (const name of names) member.drop(name);
  }

  async stop(): Promise<void> {
    this.#signal.removeEventListener("abort", this.#cancel);
    // Members read each other's files, and a closed descriptor may at once name some other file.
    await this.#halt(new TartanError("cancelled", "the job has ended"));
    for (const member of this.#members) member.drop();
  }

  async #runOn<Name extends TaskName>(member: number, name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>> {
    this.#queued[member]++;
    try {
      return (await this.#members[member].run(name, input)) as TaskOutput<Name>;
    } finally {
      this.#queued[member]--;
    }
  }

  async #halt(reason: TartanError): Promise<void> {
    await Promise.all(this.#members.map((member) => member.stop(reason)));
  }
}

/** The numbers of the items that wait, by their owners. */
class Backlog {
  /** Each descends, so that the first item is taken first. */
  readonly #byOwner = new Map<string | undefined, number[]>();

  constructor(owners: readonly (string | undefined)[]) {
    for (let item = owners.length - 1; item >= 0; item--) {
      const items = this.#byOwner.get(owners[item]) ?? [];
      this.#byOwner.set(owners[item], items);
      items.push(item);
    }
  }

  /** One of its own or, with none left, one of the owner that has the most. */
  take(owner: string | undefined): number | undefined {
    const own = this.#byOwner.get(owner)?.pop();
    return own ?? [...this.#byOwner.values()].sort((one, other) => other.length - one.length)[0]?.pop();
  }
}
