/** Where the build puts `NAME.worker.ts`, whether the caller runs from the bundle or from source. */
export function workerUrl(name: string): URL {
  const dist = import.meta.url.endsWith(".ts") ? "../../../dist/" : "./";
  return new URL(`${dist}${name}.worker.js`, import.meta.url);
}
