/// <reference path="./jsonld.d.ts" />
import { nextSlice, sliceUsedUp } from "@tartan/runtime";
import type { Request, Resolved } from "jsonld/lib/ContextResolver.js";
import url from "jsonld/lib/url.js";
import { isJsonLdIri, resolveIri } from "../../../iri.ts";
import { isObject, type JsonObject } from "./parse-json.ts";
import { withScopedNests } from "./scoped-nest.ts";

// The library drops each statement whose IRI holds white space of any kind, and takes `:80` out of a base.
// Its other modules copy these functions as they load, so they are loaded afterwards.
const { prependBase } = url;
url.isAbsolute = (value) => typeof value === "string" && (value.startsWith("_:") || isJsonLdIri(value));
url.prependBase = (base, reference) =>
  (url.isAbsolute(reference) ? reference : resolveIri(reference, base ?? undefined)) ?? prependBase(base, reference);
const { default: expansion } = await import("jsonld/lib/expand.js");
const { default: contexts } = await import("jsonld/lib/context.js");
const { default: ContextResolver } = await import("jsonld/lib/ContextResolver.js");

// Expansion calls itself through this for every value, and would never let other work run.
const { expand } = expansion;
expansion.expand = (step) => (sliceUsedUp() ? nextSlice().then(() => expand(step)) : expand(step));

/** Processed contexts are kept for the pieces that follow, but a file may have another in each node. */
const MOST_CONTEXTS = 100;

/** Rewrites the contexts that the library would get wrong. */
class RepairingResolver extends ContextResolver {
  private readonly repairs = new WeakMap<Resolved, Resolved>();

  override async resolve(request: Request): Promise<Resolved[]> {
    const contexts = await super.resolve(request);
    for (const [index, context] of contexts.entries()) {
      contexts[index] = this.repairs.get(context) ?? (await this.repaired(context, request));
      this.repairs.set(context, contexts[index]);
    }
    return contexts;
  }

  private async repaired(context: Resolved, request: Request): Promise<Resolved> {
    if (!isObject(context.document)) return context;
    const merged = await this.withImport(context.document, request);
    const changed = withScopedNests(merged ?? context.document) ?? merged;
    return changed === undefined ? context : (await super.resolve({ ...request, context: changed }))[0];
  }

  /** The library remembers the first context that imports another, and uses it for any that imports the same. */
  private async withImport(
    { "@import": address, ...own }: JsonObject,
    request: Request,
  ): Promise<JsonObject | undefined> {
    if (typeof address !== "string") return undefined;
    const imported = await super.resolve({ ...request, context: address });
    const terms = imported[0]?.document;
    // What cannot be imported is left for the library to refuse.
    return imported.length === 1 && isObject(terms) && !("@import" in terms) ? { ...terms, ...own } : undefined;
  }
}

/** https://www.w3.org/TR/json-ld11-api/#expansion-algorithm, by the reference processor. */
export class Processor {
  private readonly base: string;
  private readonly load: (address: string) => Promise<string>;
  private contextResolver = new RepairingResolver({ sharedCache: new Map() });

  /** `load` gives the text of a remote context. */
  constructor(base: string, load: (address: string) => Promise<string>) {
    this.base = base;
    this.load = load;
  }

  /** An object, an array of them or null. Unlike the library's `expand`, it does not unwrap an outermost `@graph`. */
  expand(element: unknown): Promise<unknown> {
    if (this.contextResolver.perOpCache.size > MOST_CONTEXTS) {
      this.contextResolver = new RepairingResolver({ sharedCache: new Map() });
    }
    const options = {
      base: this.base,
      processingMode: "json-ld-1.1",
      contextResolver: this.contextResolver,
      documentLoader: async (address: string): Promise<object> => ({ document: await this.load(address) }),
    };
    return expansion.expand({ activeCtx: contexts.getInitialContext(options), element, options });
  }
}
