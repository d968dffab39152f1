import type { SideTransaction, View } from "@tartan/catalog";
import { idsIn } from "@tartan/placement";
import { Difference } from "@tartan/proto/internal/placement";
import type { CallContext } from "@tartan/runtime";
import { decodePage, encodeChanges, encodeFold, type NewTerm, termChanges } from "@tartan/storage";
import { Follower } from "../follower.ts";
import type { Partitioner } from "../partitioner.ts";
import type { TransactionHost } from "../transaction-host.ts";

/** Writers are held back once a round has been this brief, since the last takes only what came during it. */
const BRIEF_MS = 300;
const MOST_ROUNDS = 8;
const FIELDS_AT_ONCE = 4 * 65_536;

/** Another write has taken an id or a term that the side draft has too. */
export class Clash extends Error {}

/** How the other writes and the load's own bear on each other. The load counts as the later. */
export interface Overlap {
  /** For each dictionary tag, the lowest payload that only the side draft has. */
  readonly lowestIds?: readonly number[];
  /** These two give those of some quads that the load leaves as the other writes did. */
  readonly deletes?: (quads: Float64Array) => Promise<Float64Array>;
  readonly inserts?: (quads: Float64Array) => Promise<Float64Array>;
}

/** Makes on a side draft the changes that others commit beside it. */
export class OtherWrites {
  readonly #partitioner: Partitioner;
  readonly #host: TransactionHost;
  readonly #side: SideTransaction;
  readonly #follower: Follower;
  /** What the side draft has taken in. */
  view: View;

  /** Attaches `host` to the side draft. The rows keep its base until `context` ends. */
  static async follow(
    partitioner: Partitioner,
    host: TransactionHost,
    side: SideTransaction,
    context: CallContext,
  ): Promise<OtherWrites> {
    host.attach(side);
    const follower = new Follower(partitioner, side.base, context);
    await follower.advance(side.base.readPoint);
    return new OtherWrites(partitioner, host, side, follower);
  }

  private constructor(partitioner: Partitioner, host: TransactionHost, side: SideTransaction, follower: Follower) {
    this.#partitioner = partitioner;
    this.#host = host;
    this.#side = side;
    this.#follower = follower;
    this.view = side.base;
  }

  /** Ends with the lock taken, and with little left for a commit to do. */
  async catchUp(overlap: Overlap): Promise<void> {
    await this.#settle();
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const started = performance.now();
      if (await this.#takeIn(await this.#partitioner.peers.view(), overlap)) await this.#settle();
      if (performance.now() - started < BRIEF_MS) break;
    }
    await this.#takeIn(await this.#side.lock(), overlap);
  }

  async #settle(): Promise<void> {
    await this.#host.writeEverywhere(encodeFold());
    await this.#host.view();
  }

  /** False if nothing has been committed since the last. */
  async #takeIn(view: View, { lowestIds = [], deletes, inserts }: Overlap): Promise<boolean> {
    const { versions, nextIds } = view.readPoint;
    if (lowestIds.some((lowest, tag) => nextIds[tag] > lowest)) throw new Clash("they have outgrown their ids");
    if (versions.every((version, column) => version === this.view.readPoint.versions[column])) return false;
    await this.#follower.advance(view.readPoint);
    this.view = view;
    for await (const { pages } of this.#follower.read(Difference.PAGES)) {
      await this.#addTerms(pages.flatMap(termsOf), lowestIds.length > 0);
    }
    for await (const quads of this.#quads(Difference.DELETES)) {
      await this.#host.change("deletes", (await deletes?.(quads)) ?? quads);
    }
    for await (const quads of this.#quads(Difference.INSERTS)) {
      await this.#host.change("inserts", (await inserts?.(quads)) ?? quads);
    }
    return true;
  }

  async #addTerms(terms: readonly NewTerm[], mayClash: boolean): Promise<void> {
    const ids = mayClash ? await this.#host.idsOf(terms.map(({ text }) => text)) : [];
    if (ids.some((id, at) => id !== 0 && id !== terms[at].id)) throw new Clash("they have added one of its terms");
    for (const [column, changes] of termChanges(terms, this.#host.layout.columns).entries()) {
      for (const write of encodeChanges(changes)) await this.#host.write(column, write);
    }
  }

  async *#quads(difference: Difference): AsyncGenerator<Float64Array> {
    let fields: number[] = [];
    for await (const { quads } of this.#follower.read(difference)) {
      for (const id of idsIn(quads)) fields.push(id);
      if (fields.length < FIELDS_AT_ONCE) continue;
      yield Float64Array.from(fields);
      fields = [];
    }
    if (fields.length > 0) yield Float64Array.from(fields);
  }
}

function termsOf(page: Uint8Array): NewTerm[] {
  const { firstId, length, texts, offsets } = decodePage(page);
  return Array.from({ length }, (_, at) => ({
    id: firstId + at,
    text: texts.toString("utf8", offsets[at], offsets[at + 1]),
  }));
}
