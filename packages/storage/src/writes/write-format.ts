import { TartanError } from "@tartan/runtime/errors";
import { ByteReader, ByteWriter } from "../blocks/bytes.ts";
import { decodeBlock, encodeBlock } from "../blocks/codec.ts";
import { type EncodedBlock, readEncoded, writeEncoded } from "../blocks/outline.ts";
import type { Block, Changes, ClearTarget, RunName } from "../contract.ts";
import { fromInterleaved } from "../tuples/block.ts";

/** A write is a list of these, applied in order. */
export type Step =
  | { readonly kind: TupleKind; readonly tuples: Block }
  | { readonly kind: "pages"; readonly pages: readonly Uint8Array[] }
  | { readonly kind: "clear"; readonly target: ClearTarget }
  | { readonly kind: "fold" }
  | { readonly kind: "run"; readonly name: RunName; readonly blocks: readonly EncodedBlock[] };

const TUPLE_KINDS = ["deletes", "inserts", "occurrences", "hashes"] as const;
type TupleKind = (typeof TUPLE_KINDS)[number];

// Positions in these lists are the codes on the wire.
const KINDS = [...TUPLE_KINDS, "pages", "clear", "run", "fold"] as const;
const RUN_NAMES: readonly RunName[] = ["psog", "posg", "spog", "opsg", "gspo", "occurrences", "hashes"];
const CLEAR_SCOPES = ["all", "named", "graph"] as const;

/** A write ends once it is this large, so with its last step it stays near 1 MiB. */
export const FULL_WRITE_BYTES = 512 << 10;
const TUPLES_PER_STEP = 16_384;

/** No writes at all if there is nothing to change. */
export function encodeChanges(changes: Changes): Uint8Array[] {
  const writes: Uint8Array[] = [];
  const out = new ByteWriter().begin("write");
  const emptyLength = out.length;
  for (const step of stepsOf(changes)) {
    writeStep(out, step);
    if (out.length < FULL_WRITE_BYTES) continue;
    writes.push(out.seal());
    out.begin("write");
  }
  if (out.length > emptyLength) writes.push(out.seal());
  return writes;
}

export function encodeClear(target: ClearTarget): Uint8Array {
  return encodeStep({ kind: "clear", target });
}

/** Has a large draft do now what it would otherwise leave until it is prepared. */
export function encodeFold(): Uint8Array {
  return encodeStep({ kind: "fold" });
}

export function encodeStep(step: Step): Uint8Array {
  const out = new ByteWriter().begin("write");
  writeStep(out, step);
  return out.seal();
}

export function* decodeWrite(write: Uint8Array): Iterable<Step> {
  const input = ByteReader.open(write, "write");
  while (!input.isDone) yield readStep(input);
}

function* stepsOf(changes: Changes): Iterable<Step> {
  for (const kind of TUPLE_KINDS) {
    const values = changes[kind] ?? new Float64Array();
    const width = kind === "hashes" ? 2 : 4;
    checkTuples(values, width, kind);
    for (let from = 0; from < values.length; from += TUPLES_PER_STEP * width) {
      yield { kind, tuples: fromInterleaved(values.subarray(from, from + TUPLES_PER_STEP * width), width) };
    }
  }
  let pages: Uint8Array[] = [];
  let bytes = 0;
  for (const page of changes.pages ?? []) {
    pages.push(page);
    bytes += page.length;
    if (bytes < FULL_WRITE_BYTES) continue;
    yield { kind: "pages", pages };
    pages = [];
    bytes = 0;
  }
  if (pages.length > 0) yield { kind: "pages", pages };
}

/** The codec would turn anything else into some other id without a sign. */
function checkTuples(values: Float64Array, width: number, kind: TupleKind): void {
  const lowest = kind === "inserts" ? 1 : 0;
  if (values.length % width !== 0 || values.some((value) => !Number.isSafeInteger(value) || value < lowest)) {
    throw new TartanError("internal", `The ${kind} of a write must be tuples of ${width} ids.`);
  }
}

function writeStep(out: ByteWriter, step: Step): void {
  out.byte(KINDS.indexOf(step.kind));
  if (step.kind === "pages") {
    out.number(step.pages.length);
    for (const page of step.pages) out.blob(page);
  } else if (step.kind === "clear") {
    out.byte(CLEAR_SCOPES.indexOf(typeof step.target === "number" ? "graph" : step.target));
    if (typeof step.target === "number") out.number(step.target);
  } else if (step.kind === "run") {
    out.byte(RUN_NAMES.indexOf(step.name));
    out.number(step.blocks.length);
    for (const block of step.blocks) writeEncoded(out, block);
  } else if (step.kind !== "fold") out.blob(encodeBlock(step.tuples));
}

function readStep(input: ByteReader): Step {
  const kind = KINDS[input.byte()];
  if (kind === "fold") return { kind };
  if (kind === "pages") return { kind, pages: Array.from({ length: input.number() }, () => input.blob()) };
  if (kind === "clear") {
    const scope = CLEAR_SCOPES[input.byte()];
    return { kind, target: scope === "graph" ? input.number() : scope };
  }
  if (kind !== "run") return { kind, tuples: decodeBlock(input.blob()) };
  const name = RUN_NAMES[input.byte()];
  return { kind, name, blocks: Array.from({ length: input.number() }, () => readEncoded(input)) };
}
