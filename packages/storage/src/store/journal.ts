import { ByteReader, ByteWriter } from "../blocks/bytes.ts";
import type { KeyValue, KeyWrite } from "../disk/key-value.ts";
import {
  CHECKPOINT_KEY,
  COMMITTED_KEY,
  LOG_PREFIX,
  numberedKey,
  numberOfKey,
  PREPARED_KEY,
  VALUE_PREFIX,
} from "../disk/keys.ts";
import type { OrderedWrites } from "../disk/ordered-writes.ts";
import type { StoredValues } from "../disk/stored-values.ts";
import { encodeCheckpoint, readCheckpoint } from "./checkpoint.ts";
import { type Content, emptyContent } from "./content.ts";
import { type Effects, encodeLogRecord, gapAfter, netEffects, noEffects, readLogRecord } from "./log.ts";

/** The size of an orphan is not recorded. It only helps to decide when to compact. */
const GUESSED_ORPHAN_BYTES = 8 << 10;
const COMPACTION_BYTES = 64 << 10;

/** A draft that is on disk, or on its way there. Both decisions are written later, but before any other write. */
export interface Undecided {
  commit(): void;
  abort(): void;
}

export interface Recovered {
  readonly checkpoint: { readonly version: number; readonly content: Content };
  readonly version: number;
  readonly prepared?: { readonly version: number; readonly undecided: Undecided } & (
    | { readonly effects: Effects }
    | { readonly content: Content }
  );
}

/** The durable history of a row: a checkpoint, the log of the commits since, and at most one undecided draft. */
export class Journal {
  private readonly disk: KeyValue;
  private readonly writes: OrderedWrites;
  private readonly values: StoredValues;
  /** The versions of the committed log records. */
  private logged: number[] = [];
  /** The bytes of records and checkpoints written since they were last compacted. */
  private churn = 0;

  constructor(disk: KeyValue, writes: OrderedWrites, values: StoredValues) {
    this.disk = disk;
    this.writes = writes;
    this.values = values;
  }

  get length(): number {
    return this.logged.length;
  }

  async recover(): Promise<Recovered> {
    const { disk, values } = this;
    const [folded, large, mark] = await disk.getMany([CHECKPOINT_KEY, PREPARED_KEY, COMMITTED_KEY]);
    const checkpoint = folded ? await readCheckpoint(folded, values) : { version: 0, content: emptyContent() };
    const version = Math.max(checkpoint.version, mark ? ByteReader.open(mark, "commit mark").number() : 0);
    let prepared: Recovered["prepared"];
    if (large) {
      const draft = await readCheckpoint(large, values);
      prepared = { ...draft, undecided: this.undecidedCheckpoint(large) };
    }
    for await (const { key, value } of disk.entries(LOG_PREFIX, numberedKey(LOG_PREFIX, version + 1))) {
      const effects = noEffects();
      readLogRecord(value, version, effects);
      const draftVersion = numberOfKey(LOG_PREFIX, key);
      prepared = { version: draftVersion, effects, undecided: this.undecidedRecord(draftVersion) };
    }
    const lastKey = await disk.lastKey(VALUE_PREFIX);
    const lastId = lastKey ? numberOfKey(VALUE_PREFIX, lastKey) : -1;
    while (values.nextId <= lastId) values.know(values.nextId, GUESSED_ORPHAN_BYTES);
    return { checkpoint, version, prepared };
  }

  /** The net effects of the commits above `after`, up to `until`. */
  async effectsBetween(after: number, until: number): Promise<Effects> {
    const effects = noEffects();
    if (after === until) return effects;
    await this.writes.flush();
    const versions = new Set(this.logged);
    let reached = after;
    for await (const { key, value } of this.disk.entries(LOG_PREFIX, numberedKey(LOG_PREFIX, after + 1))) {
      const version = numberOfKey(LOG_PREFIX, key);
      if (version > until) break;
      readLogRecord(value, reached, effects);
      reached = version;
      versions.add(version);
    }
    if (reached !== until) throw gapAfter(reached);
    this.logged = [...versions];
    return netEffects(effects);
  }

  /** Starts to sync a draft: as a log record, or else as a checkpoint of its folded content. */
  prepare(
    previous: number,
    version: number,
    draft: Effects | Content,
  ): { undecided: Undecided; synced: Promise<void> } {
    const isLogged = "changes" in draft;
    const key = isLogged ? numberedKey(LOG_PREFIX, version) : PREPARED_KEY;
    const value = isLogged ? encodeLogRecord(previous, draft) : encodeCheckpoint(version, draft, this.values);
    this.churn += value.length;
    return {
      undecided: isLogged ? this.undecidedRecord(version) : this.undecidedCheckpoint(value),
      synced: this.writes.write([{ key, value }], { sync: true }),
    };
  }

  /** Makes the folded content of a committed version the checkpoint, and drops the log up to it. */
  async checkpoint(version: number, content: Content): Promise<void> {
    const value = encodeCheckpoint(version, content, this.values);
    this.churn += value.length;
    const dropped = this.logged.filter((logged) => logged <= version);
    await this.writes.write([{ key: CHECKPOINT_KEY, value }, ...dropped.map(deleteRecord)], { sync: true });
    this.logged = this.logged.filter((logged) => logged > version);
  }

  /** Gives back the space of the dropped log records, and of the write-ahead log that held them. */
  async compact(): Promise<void> {
    if (this.churn < COMPACTION_BYTES || this.logged.length > 0) return;
    this.churn = 0;
    await this.writes.flush();
    await this.disk.compact(LOG_PREFIX, PREPARED_KEY);
  }

  private undecidedRecord(version: number): Undecided {
    return {
      commit: () => {
        const mark = new ByteWriter().begin("commit mark");
        mark.number(version);
        this.logged.push(version);
        this.writes.defer([{ key: COMMITTED_KEY, value: mark.seal() }]);
      },
      abort: () => this.writes.defer([deleteRecord(version)]),
    };
  }

  private undecidedCheckpoint(value: Uint8Array): Undecided {
    return {
      commit: () => {
        const dropped = this.logged.splice(0).map(deleteRecord);
        this.writes.defer([{ key: CHECKPOINT_KEY, value }, { key: PREPARED_KEY }, ...dropped]);
      },
      abort: () => this.writes.defer([{ key: PREPARED_KEY }]),
    };
  }
}

function deleteRecord(version: number): KeyWrite {
  return { key: numberedKey(LOG_PREFIX, version) };
}
