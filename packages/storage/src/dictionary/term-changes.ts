import type { Changes } from "../contract.ts";
import { hashColumn, pageColumn } from "../ids/columns.ts";
import { termHash } from "../ids/term-hash.ts";
import { PageWriter } from "./page.ts";

export interface NewTerm {
  readonly id: number;
  /** Term text. */
  readonly text: string;
}

/** For each column, the pages and hashes that add these terms to the dictionary. */
export function termChanges(terms: readonly NewTerm[], columns: number): Changes[] {
  const parts = Array.from({ length: columns }, () => ({ hashes: [] as number[], pages: [] as Uint8Array[] }));
  const writer = new PageWriter();
  for (const { id, text } of terms.toSorted((left, right) => left.id - right.id)) {
    const bytes = Buffer.from(text);
    const hash = termHash(bytes, 0, bytes.length);
    writer.add(id, bytes, 0, bytes.length);
    parts[hashColumn(hash, columns)].hashes.push(hash, id);
  }
  for (const { firstId, bytes } of writer.finish()) parts[pageColumn(firstId, columns)].pages.push(bytes);
  return parts.map(({ hashes, pages }) => ({ hashes: Float64Array.from(hashes), pages }));
}
