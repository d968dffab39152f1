import type { DescMethod, DescService } from "@bufbuild/protobuf";
import { callDirectly, DirectStream } from "./direct-call.ts";
import {
  createClient,
  methodPath,
  notServed,
  type Observers,
  Router,
  streamsResponses,
  type UntypedCall,
} from "./router.ts";
import type { Client, Endpoint, Handlers } from "./service.ts";

/** An endpoint in the hands of whoever made it. */
export interface OwnedEndpoint extends Endpoint {
  /** Further calls to it fail with `unavailable`. */
  close(): Promise<void>;
}

/** The endpoints of one thread, which call each other directly. */
export class LocalNetwork {
  readonly #thread: string;
  readonly #routers = new Map<string, Router>();

  constructor(thread = "main") {
    this.#thread = thread;
  }

  /** Its address is `THREAD/NAME`. It takes the place of any earlier endpoint of that name. */
  endpoint(name: string, observers?: Observers): OwnedEndpoint {
    const address = `${this.#thread}/${name}`;
    const router = new Router(observers);
    this.#routers.set(address, router);
    return {
      address,
      serve: <S extends DescService>(service: S, handlers: Handlers<S>): void => router.add(service, handlers),
      connect: <S extends DescService>(service: S, peer: string): Client<S> =>
        createClient(service, (method) => this.#caller(method, peer)),
      close: async (): Promise<void> => {
        if (this.#routers.get(address) === router) this.#routers.delete(address);
      },
    };
  }

  #caller(method: DescMethod, address: string): UntypedCall {
    const path = methodPath(method);
    return (input, context) => {
      const route = this.#routers.get(address)?.find(path);
      if (streamsResponses(method)) {
        if (route) return new DirectStream(route, input, context);
        return { [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(notServed(address, path)) }) };
      }
      return route ? callDirectly(route, input, context) : Promise.reject(notServed(address, path));
    };
  }
}
