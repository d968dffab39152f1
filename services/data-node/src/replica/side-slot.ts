import type { WriteRequest } from "@tartan/proto/internal/replica";
import { TartanError } from "@tartan/runtime";
import type { SideDraft, Store } from "@tartan/storage";

/** The one side draft that a store may have. It is in memory alone, and its writes wait for no commit. */
export class SideSlot {
  private readonly store: Store;
  private held: { readonly draft: SideDraft; steps: number } | undefined;
  /** Shuts out deposed leaders, and calls that were overtaken. */
  private highest = 0;

  constructor(store: Store) {
    this.store = store;
  }

  open(version: number): void {
    if (version <= this.highest) throw new TartanError("unavailable", `it has seen a later version than ${version}`);
    this.dropUpTo(version);
    this.held = { draft: this.store.sideDraft(version), steps: 0 };
  }

  async write({ version, step, writes }: WriteRequest): Promise<void> {
    const { held } = this;
    if (held?.draft.version !== version || held.steps !== step) throw lacks(version);
    try {
      for (const write of writes) await held.draft.apply(write);
    } catch (error) {
      this.dropUpTo(version);
      throw error;
    }
    held.steps++;
  }

  find(version: number, steps: number): SideDraft | undefined {
    return this.held?.draft.version === version && this.held.steps >= steps ? this.held.draft : undefined;
  }

  /** For an abort, which may be of any draft, and may come before the draft is opened. */
  abort(version: number): void {
    this.highest = Math.max(this.highest, version);
    if (this.held?.draft.version === version) this.dropUpTo(version);
  }

  dropUpTo(version: number): void {
    this.highest = Math.max(this.highest, version);
    if (!this.held || this.held.draft.version > version) return;
    this.held.draft.abort();
    this.held = undefined;
  }
}

export function lacks(version: number): TartanError {
  return new TartanError("unavailable", `it lacks the earlier writes of version ${version}`);
}
