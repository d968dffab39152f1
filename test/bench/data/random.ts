/** A seeded generator (a Weyl sequence through an integer hash), so that data and constants repeat exactly. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = seed | 0;
  }

  /** From 0 up to but not including 1. */
  fraction(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  }

  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  /** Both ends included. */
  between(low: number, high: number): number {
    return low + this.below(high - low + 1);
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  /** A power law: the lowest thousandth of the numbers is drawn a tenth of the time. */
  skewed(limit: number): number {
    return Math.floor(this.fraction() ** 3 * limit);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** Up to `count` draws, without repeats. */
  distinct(count: number, draw: () => number): Set<number> {
    const drawn = new Set<number>();
    for (let n = 0; n < count; n++) drawn.add(draw());
    return drawn;
  }
}
