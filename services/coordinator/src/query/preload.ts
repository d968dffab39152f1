import { type Catalog, viewsAfterGrowth } from "@tartan/catalog";
import { dictionarySource } from "@tartan/engine";
import type { CallContext, ServiceRuntime } from "@tartan/runtime";
import type { DictionaryReader } from "@tartan/storage";

/** Reads a dictionary that fits into the cache before answers need it, until the context ends. */
export async function keepPreloaded(
  { endpoint, logger }: ServiceRuntime,
  catalog: Catalog,
  dictionary: DictionaryReader,
  context: CallContext,
  onPreloaded: () => void,
): Promise<void> {
  for await (const { readPoint, rows } of viewsAfterGrowth(catalog, () => true, context.signal)) {
    await dictionary
      .preload(dictionarySource(endpoint, readPoint, rows, context))
      .catch((err: unknown) => logger.debug({ err }, "the dictionary is left to be cached as queries come"));
    onPreloaded();
  }
}
