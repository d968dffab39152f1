import { STORED_NAMES, type StoredName } from "../blocks/layouts.ts";
import type { Direction } from "../contract.ts";
import type { Reach } from "../disk/stored-values.ts";
import { Directory } from "../indexes/directory.ts";
import { Segments } from "../stars/segments.ts";

export const DIRECTIONS: readonly Direction[] = ["forward", "backward"];

/** Everything that one version of a row holds. */
export interface Content {
  readonly directories: Readonly<Record<StoredName, Directory>>;
  readonly segments: Readonly<Record<Direction, Segments>>;
  /** The changes since the last fold. */
  readonly unfolded: number;
}

export function byName<Value>(make: (name: StoredName) => Value): Record<StoredName, Value> {
  const record: Partial<Record<StoredName, Value>> = {};
  for (const name of STORED_NAMES) record[name] = make(name);
  return record as Record<StoredName, Value>;
}

export function emptyContent(): Content {
  return {
    directories: byName(() => Directory.EMPTY),
    segments: { forward: new Segments(), backward: new Segments() },
    unfolded: 0,
  };
}

/** The values on disk that some contents need. */
export function reachOf(contents: readonly Content[]): Reach {
  const chunks = new Set(
    contents.flatMap(({ directories }) => STORED_NAMES.flatMap((name) => directories[name].chunks)),
  );
  return (visit) => {
    for (const { value, slots } of chunks) {
      if (value) visit(value);
      for (const { stored } of slots) if (stored) visit(stored.value);
    }
  };
}
