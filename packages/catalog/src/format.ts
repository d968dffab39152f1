import { TartanError } from "@tartan/runtime";

const FORMAT = 1;

/** Entries are JSON, so that an operator can read them with etcdctl. */
export function encodeEntry(value: unknown): Uint8Array {
  return Buffer.from(JSON.stringify({ format: FORMAT, value }));
}

export function decodeEntry<T>(bytes: Uint8Array): T {
  const entry: { format: number; value: T } = JSON.parse(new TextDecoder().decode(bytes));
  if (entry.format === FORMAT) return entry.value;
  throw new TartanError(
    "failed-precondition",
    `the catalog has format ${entry.format}, and this Tartan reads only format ${FORMAT}: use a newer Tartan`,
  );
}
