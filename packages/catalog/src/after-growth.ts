import type { Signal } from "@tartan/runtime";
import type { Catalog } from "./catalog.ts";
import { pause } from "./pause.ts";
import { everyColumnAnswers, servingRows } from "./serving-rows.ts";
import { readPointOf, type StoreState } from "./store-state.ts";
import type { View } from "./transaction.ts";

/** The dictionary must grow by both. */
const GROWTH = { factor: 1.1, terms: 10_000 };
/** One load is often followed by another. */
const QUIET_MS = 1000;

/** Gives a view of the store as soon as `isReady`, and another whenever the store has grown much and come to rest. */
export async function* viewsAfterGrowth(catalog: Catalog, isReady: () => boolean, signal: Signal): AsyncIterable<View> {
  const terms = (): number =>
    catalog.state?.nextIds.reduce((sum, next) => sum + next, -(catalog.state.unusedTerms ?? 0)) ?? 0;
  while ((await catalog.until(() => everyColumnAnswers(catalog) && isReady(), signal)) && !signal.aborted) {
    const [state, known] = [catalog.state as StoreState, terms()];
    const rows = state.columns.map((_, column) => servingRows(catalog, column)[0]?.address);
    yield { readPoint: readPointOf(state), rows };
    await catalog.until(() => terms() > known * GROWTH.factor + GROWTH.terms, signal);
    for (let seen = state; seen !== catalog.state && !signal.aborted; await pause(QUIET_MS, signal)) {
      seen = catalog.state as StoreState;
    }
  }
}
