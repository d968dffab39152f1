import { TartanError } from "@tartan/runtime/errors";
import { ByteReader, ByteWriter } from "../blocks/bytes.ts";
import { decodeBlock, encodeBlock } from "../blocks/codec.ts";
import type { Block } from "../contract.ts";
import { concatBlocks, gather } from "../tuples/block.ts";
import { compareTuples } from "../tuples/search.ts";
import { sortedOrder } from "../tuples/sort.ts";

/** The other indexes follow from these. Their positions are their codes in the log. */
const LOGGED_NAMES = ["psog", "hashes", "occurrences"] as const;
export type LoggedName = (typeof LOGGED_NAMES)[number];

/** What a transaction really changed, in order: signed tuples, none of them a duplicate or an absent delete. */
export interface Effects {
  readonly changes: { readonly name: LoggedName; readonly tuples: Block }[];
  readonly pages: Uint8Array[];
}

export function noEffects(): Effects {
  return { changes: [], pages: [] };
}

/** A record names the version that it follows, so that a gap in the log cannot go unnoticed. */
export function encodeLogRecord(previous: number, { changes, pages }: Effects): Uint8Array {
  const out = new ByteWriter().begin("log record");
  out.number(previous);
  out.number(changes.length);
  for (const { name, tuples } of changes) {
    out.byte(LOGGED_NAMES.indexOf(name));
    out.blob(encodeBlock(tuples));
  }
  for (const page of pages) out.blob(page);
  return out.seal();
}

/** Adds a record's effects to those before it, which lead to the version `previous`. */
export function readLogRecord(record: Uint8Array, previous: number, { changes, pages }: Effects): void {
  const input = ByteReader.open(record, "log record");
  if (input.number() !== previous) throw gapAfter(previous);
  for (let left = input.number(); left > 0; left--) {
    changes.push({ name: LOGGED_NAMES[input.byte()], tuples: decodeBlock(input.blob()) });
  }
  while (!input.isDone) pages.push(input.blob());
}

export function gapAfter(version: number): TartanError {
  return new TartanError("data-loss", `The log is corrupt: it lacks a commit after version ${version}.`);
}

/** The same outcome in one sorted change per index, so that a long log is replayed as fast as one commit. */
export function netEffects({ changes, pages }: Effects): Effects {
  const net = LOGGED_NAMES.flatMap((name) => {
    const blocks = changes.filter((change) => change.name === name).map(({ tuples }) => tuples);
    return blocks.length > 0 ? [{ name, tuples: cancelOut(concatBlocks(blocks)) }] : [];
  });
  return { changes: net, pages };
}

/** The changes to one tuple alternate between insert and delete, so they cancel in pairs. */
function cancelOut(changes: Block): Block {
  const width = changes.fields.length - 1;
  const order = sortedOrder(changes, width);
  let kept = 0;
  for (let at = 0; at < order.length; at++) {
    if (at + 1 < order.length && compareTuples(changes, order[at], changes, order[at + 1], width) === 0) at++;
    else order[kept++] = order[at];
  }
  return gather(changes, order, kept);
}
