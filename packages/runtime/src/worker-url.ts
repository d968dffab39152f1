/** Where a file of dist/ is, whether the caller runs from the bundle or from source. */
export function builtUrl(path: string): URL {
  const dist = import.meta.url.endsWith(".ts") ? "../../../dist/" : "./";
  return new URL(dist + path, import.meta.url);
}

/** Where the build puts `NAME.worker.ts`. */
export function workerUrl(name: string): URL {
  return builtUrl(`${name}.worker.js`);
}
