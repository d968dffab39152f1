import { type Catalog, viewsAfterGrowth } from "@tartan/catalog";
import { dictionarySource } from "@tartan/engine";
import type { CallContext, ServiceRuntime } from "@tartan/runtime";
import type { DictionaryReader } from "@tartan/storage";
import type { Row } from "../replica/row.ts";

/** Reads a store that fits into the caches before queries ask for it, until the context ends. */
export async function keepPreloaded(
  { runtime, catalog }: { readonly runtime: ServiceRuntime; readonly catalog: Catalog },
  row: Row,
  dictionary: DictionaryReader,
  context: CallContext,
): Promise<void> {
  for await (const { readPoint, rows } of viewsAfterGrowth(catalog, () => row.ready, context.signal)) {
    try {
      const { snapshot, release } = row.pin(readPoint);
      await snapshot.preload(context.signal).finally(release);
      await dictionary.preload(dictionarySource(runtime.endpoint, readPoint, rows, context));
    } catch (err) {
      runtime.logger.debug({ err }, "the row is left to fill its caches as queries come");
    }
  }
}
