import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

/**
 * - `silent`: nothing gets through, and nobody is told, as when a cable is pulled.
 * - `deaf`: requests get through, and their answers do not.
 * - `refusing`: connections are reset.
 */
export type Cut = "silent" | "deaf" | "refusing";

/** A TCP proxy to a port on loopback, which can be cut. */
export class Link {
  private readonly server = createServer({ noDelay: true }, (socket) => this.accept(socket));
  private readonly sockets = new Set<Socket>();
  private readonly target: number;
  private readonly stranded = new WeakSet<Socket>();
  private state: Cut | "whole" = "whole";

  static async to(target: number): Promise<Link> {
    const link = new Link(target);
    await once(link.server.listen(0, "127.0.0.1"), "listening");
    return link;
  }

  private constructor(target: number) {
    this.target = target;
  }

  get address(): string {
    return `127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  cut(how: Cut): void {
    this.state = how;
    if (how === "refusing") this.reset();
  }

  /** The open connections go silent, and new ones work, as when one of several servers behind an address hangs. */
  strand(): void {
    for (const socket of this.sockets) this.stranded.add(socket);
  }

  /** The connections that lost bytes are of no more use, so they are reset. */
  mend(): void {
    this.state = "whole";
    this.reset();
  }

  async close(): Promise<void> {
    this.reset();
    await once(this.server.close(), "close");
  }

  private reset(): void {
    for (const socket of this.sockets) socket.destroy();
  }

  private accept(client: Socket): void {
    if (this.state === "refusing") {
      client.destroy();
      return;
    }
    const server = connect({ port: this.target, host: "127.0.0.1", noDelay: true });
    this.forward(client, server, () => this.state !== "silent");
    this.forward(server, client, () => this.state === "whole");
  }

  private forward(from: Socket, to: Socket, open: () => boolean): void {
    this.sockets.add(from);
    from.on("data", (bytes) => {
      if (open() && !this.stranded.has(from) && !to.write(bytes)) from.pause();
    });
    to.on("drain", () => from.resume());
    from.on("error", () => undefined);
    from.on("close", () => {
      this.sockets.delete(from);
      if (open()) to.destroySoon();
    });
  }
}
