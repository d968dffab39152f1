import { type ErrorCode, TartanError } from "@tartan/runtime";
import type { Host } from "./task.ts";
import type { TaskName } from "./tasks.ts";

/** How a call to the other thread ended. */
export type Outcome = { readonly value: unknown } | { readonly code: ErrorCode; readonly message: string };

export type ToWorker =
  | {
      readonly kind: "task";
      readonly id: number;
      readonly name: TaskName;
      readonly input: unknown;
      readonly file: number;
    }
  | { readonly kind: "outcome"; readonly id: number; readonly outcome: Outcome };

export type FromWorker =
  | { readonly kind: "host"; readonly id: number; readonly method: keyof Host; readonly input: unknown[] }
  | { readonly kind: "outcome"; readonly id: number; readonly outcome: Outcome };

export async function outcomeOf(work: () => unknown): Promise<Outcome> {
  try {
    return { value: await work() };
  } catch (caught) {
    const { code, message } = TartanError.from(caught);
    return { code, message };
  }
}

/** The calls to the other thread that have not ended. */
export class OpenCalls {
  readonly #calls = new Map<number, { resolve(value: unknown): void; reject(error: TartanError): void }>();
  #nextId = 0;

  start(send: (id: number) => void): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const id = this.#nextId++;
      this.#calls.set(id, { resolve, reject });
      send(id);
    });
  }

  end(id: number, outcome: Outcome): void {
    const call = this.#calls.get(id);
    this.#calls.delete(id);
    if ("value" in outcome) call?.resolve(outcome.value);
    else call?.reject(new TartanError(outcome.code, outcome.message));
  }

  failAll(error: TartanError): void {
    for (const call of this.#calls.values()) call.reject(error);
    this.#calls.clear();
  }
}
