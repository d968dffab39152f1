// The modules of the reference processor that expansion needs. Its index would also load an HTTP client.

declare module "jsonld/lib/url.js" {
  const url: {
    isAbsolute(value: unknown): boolean;
    prependBase(base: string | null | undefined, reference: string): string;
  };
  export default url;
}

declare module "jsonld/lib/context.js" {
  const context: { getInitialContext(options: object): unknown };
  export default context;
}

declare module "jsonld/lib/expand.js" {
  const expansion: { expand(step: { activeCtx: unknown; element: unknown; options: object }): Promise<unknown> };
  export default expansion;
}

declare module "jsonld/lib/ContextResolver.js" {
  export interface Request {
    readonly context: unknown;
  }

  export interface Resolved {
    readonly document: unknown;
  }

  export default class ContextResolver {
    readonly perOpCache: Map<string, unknown>;
    constructor(options: { sharedCache: Map<string, unknown> });
    resolve(request: Request): Promise<Resolved[]>;
  }
}
