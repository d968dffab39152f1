import type { Content } from "./content.ts";

/**
 * Keeps the values of one content on disk. The versions that only add to its delta need no others, so they all
 * share it, and pinning one costs a counter.
 */
export class Lease {
  readonly content: Content;
  private readonly leases: Leases;
  private holders = 1;

  constructor(content: Content, leases: Leases) {
    this.content = content;
    this.leases = leases;
  }

  retain(): Lease {
    this.holders++;
    return this;
  }

  release(): void {
    if (--this.holders === 0) this.leases.end(this);
  }
}

export class Leases {
  private readonly held = new Set<Lease>();
  private readonly onEnd: () => void;

  constructor(onEnd: () => void) {
    this.onEnd = onEnd;
  }

  take(content: Content): Lease {
    const lease = new Lease(content, this);
    this.held.add(lease);
    return lease;
  }

  end(lease: Lease): void {
    this.held.delete(lease);
    this.onEnd();
  }

  contents(): Content[] {
    return [...this.held].map(({ content }) => content);
  }
}
