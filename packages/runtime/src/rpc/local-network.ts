import type { MessagePort } from "node:worker_threads";
import type { DescMethod, DescService } from "@bufbuild/protobuf";
import { callDirectly } from "./direct-call.ts";
import { type Carrier, Link } from "./link/link.ts";
import { connector, methodPath, type Observers, Router, type UntypedCall } from "./router.ts";
import type { Handlers, OwnedEndpoint, Reception } from "./service.ts";

/** The endpoints of one thread. They call each other directly, and those of linked threads by message. */
export class LocalNetwork {
  readonly #thread: string;
  readonly #routers = new Map<string, Router>();
  readonly #links = new Map<string, Link>();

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
      connect: connector((method, peer) => this.#caller(method, peer)),
      greet: async (peer): Promise<Reception> =>
        this.#routers.has(peer) || this.#links.get(threadOf(peer))?.closed === false ? "welcome" : "absent",
      close: async (): Promise<void> => {
        if (this.#routers.get(address) === router) this.#routers.delete(address);
      },
    };
  }

  /** Joins this thread to another, whose network is given the other end of the port's channel. */
  link(thread: string, port: MessagePort): void {
    const carrier: Carrier = {
      peer: `thread ${thread}`,
      established: true,
      // Copied rather than transferred: once any buffer is detached, V8 checks for that in every typed-array access.
      send: (packet) => port.postMessage(packet),
      close: () => port.close(),
    };
    const link = new Link(carrier, (address, path) => this.#routers.get(address)?.find(path));
    port.on("message", (packet: Uint8Array) => link.receive(packet));
    port.on("close", () => link.close("it has stopped"));
    this.#links.set(thread, link);
  }

  /** Cuts the links to other threads, which would otherwise keep this one alive. */
  close(): void {
    for (const link of this.#links.values()) link.close("this thread is stopping");
  }

  #caller(method: DescMethod, address: string): UntypedCall {
    const path = methodPath(method);
    const thread = threadOf(address);
    return (input, context) =>
      this.#links.get(thread)?.call(address, method, input, context) ??
      callDirectly(this.#routers.get(address)?.find(path), address, method, input, context);
  }
}

function threadOf(address: string): string {
  return address.slice(0, address.indexOf("/"));
}
