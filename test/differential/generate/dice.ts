import { createHash } from "node:crypto";

/** Choices that depend on the seed alone. */
export class Dice {
  private readonly seed: string;
  private bytes = Buffer.alloc(0);
  private blocks = 0;

  constructor(seed: string) {
    this.seed = seed;
  }

  /** From `least` to `most`, both included. */
  between(least: number, most: number): number {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)];
  }

  several<Item>(least: number, most: number, make: () => Item): Item[] {
    return Array.from({ length: this.between(least, most) }, make);
  }

  /** Runs one of the options, with a probability in proportion to its weight. */
  oneOf<Item>(...options: [weight: number, make: () => Item][]): Item {
    return this.pick(options.flatMap(([weight, make]): (() => Item)[] => Array(weight).fill(make)))();
  }

  private fraction(): number {
    if (this.bytes.length === 0)
      this.bytes = createHash("sha512")
        .update(`${this.seed} ${this.blocks++}`)
        .digest();
    const value = this.bytes.readUInt16LE() / 2 ** 16;
    this.bytes = this.bytes.subarray(2);
    return value;
  }
}
