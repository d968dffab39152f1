import { TartanError } from "@tartan/runtime/errors";
import { Refusal } from "../refusal.ts";

export function cutShort(kind: string): Refusal {
  return new Refusal(`the ${kind} data is cut short`);
}

export function damaged(kind: string): Refusal {
  return new Refusal(`the ${kind} data is damaged`);
}

/** Passes the items on, and puts the name of the file before a refusal. */
export async function* refusedAs<Item>(name: string, items: AsyncIterable<Item>): AsyncIterable<Item> {
  try {
    yield* items;
  } catch (caught) {
    throw caught instanceof Refusal ? new TartanError(caught.code, `${name}: ${caught.message}`) : caught;
  }
}
