const SCHEME = /^[A-Za-z][A-Za-z0-9+.-]*:/;
const PARTS = /^([A-Za-z][A-Za-z0-9+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$/s;
const NOT_IN_IRI = /[<>"{}|^`\\\0- ]/;
/** Turtle and TriG have no spelling of these in an IRI: the W3C's tests demand an error for their escapes too. */
export const NOT_IN_TURTLE_IRI = /[ <>]/;

/** Whether the IRI can be written between `<` and `>`. */
export function isWritableIri(value: string): boolean {
  return !NOT_IN_IRI.test(value);
}

/**
 * https://www.rfc-editor.org/rfc/rfc3986#section-5.2, except that an absolute IRI is left exactly as it is.
 * Undefined if the reference is relative and there is no absolute base.
 */
export function resolveIri(reference: string, base: string | undefined): string | undefined {
  if (SCHEME.test(reference)) return reference;
  if (base === undefined || !SCHEME.test(base)) return undefined;
  const [, scheme, baseAuthority = "", basePath, baseQuery = ""] = PARTS.exec(base) as RegExpExecArray;
  const [, , authority, path, query, fragment = ""] = PARTS.exec(reference) as RegExpExecArray;
  if (authority === undefined && path === "")
    return scheme + baseAuthority + basePath + (query ?? baseQuery) + fragment;
  const folder = baseAuthority !== "" && basePath === "" ? "/" : basePath.slice(0, basePath.lastIndexOf("/") + 1);
  const merged = authority !== undefined || path.startsWith("/") ? path : folder + path;
  return scheme + (authority ?? baseAuthority) + withoutDotSegments(merged) + (query ?? "") + fragment;
}

function withoutDotSegments(path: string): string {
  const root = path.startsWith("/") ? "/" : "";
  const steps = path.slice(root.length).split("/");
  const kept: string[] = [];
  for (const [index, step] of steps.entries()) {
    if (step === "..") kept.pop();
    if (step !== "." && step !== "..") kept.push(step);
    else if (index === steps.length - 1) kept.push("");
  }
  return root + kept.join("/");
}

/** Whether the IRI has a scheme and can be written between `<` and `>`. No stricter than the RDF grammars. */
export function isAbsoluteIri(value: string): boolean {
  return SCHEME.test(value) && isWritableIri(value);
}

/** Whether JSON-LD takes the text for an absolute IRI. A key such as `note: see below` is none. */
export function isJsonLdIri(value: string): boolean {
  return SCHEME.test(value) && value[value.indexOf(":") + 1] !== " ";
}

export function hasScheme(value: string): boolean {
  return SCHEME.test(value);
}
