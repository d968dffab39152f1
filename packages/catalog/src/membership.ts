import { encodeEntry } from "./format.ts";
import { MEMBERS } from "./keys.ts";
import type { Member } from "./member.ts";
import { pause } from "./pause.ts";
import type { KeyValueStore, Lease } from "./stores/key-value-store.ts";

const RETRY_MS = 250;

/** Keeps one member's entry in the catalog, through lost leases and outages. */
export class Membership<M extends Member> {
  private readonly store: KeyValueStore;
  private readonly leaving = new AbortController();
  private readonly running: Promise<void>;
  private member: M;
  private wake: () => void = () => undefined;

  constructor(store: KeyValueStore, member: M) {
    this.store = store;
    this.member = member;
    this.running = this.run();
  }

  update(member: M): void {
    this.member = member;
    this.wake();
  }

  async leave(): Promise<void> {
    this.leaving.abort();
    this.wake();
    await this.running;
  }

  private async run(): Promise<void> {
    const { signal } = this.leaving;
    while (!signal.aborted) {
      let lease: Lease | undefined;
      try {
        lease = await this.store.lease();
        await this.announce(lease);
      } catch {
        await pause(RETRY_MS, signal);
      }
      await lease?.revoke();
    }
  }

  private async announce(lease: Lease): Promise<void> {
    let held = true;
    void lease.ended.then(() => {
      held = false;
      this.wake();
    });
    let announced: M | undefined;
    while (held && !this.leaving.signal.aborted) {
      if (announced === this.member) {
        await new Promise<void>((resolve) => {
          this.wake = resolve;
        });
      } else {
        announced = this.member;
        await this.store.swap({}, [{ key: keyOf(announced), value: encodeEntry(announced), lease: lease.id }]);
      }
    }
  }
}

/** A row that restarts replaces the entry of its former process at once. */
function keyOf(member: Member): string {
  return `${MEMBERS}${member.service}/${member.service === "data-node" ? member.disk : member.address}`;
}
