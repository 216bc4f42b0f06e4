import { hashInt } from "../../columnar/hash";

/**
 * Seeded random values. Each `key` has a sequence of its own, so what belongs to one row, such as a product's
 * price, is drawn again wherever it is needed, and no generator keeps a table in memory.
 */
export class Draws {
  private readonly state: number;
  private count = 0;

  constructor(seed: number, ...key: number[]) {
    this.state = key.reduce((state, part) => hashInt(part, state), hashInt(seed, 0));
  }

  /** From 0 up to but not including 1. */
  fraction(): number {
    return (hashInt(this.count++, this.state) >>> 0) / 2 ** 32;
  }

  /** Both ends are included. */
  between(least: number, most: number): number {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.between(0, items.length - 1)]!;
  }

  /** Below `count`, with rank r about 1/r as likely as the first: Zipf's law. */
  rank(count: number): number {
    return Math.floor((count + 1) ** this.fraction()) - 1;
  }

  /** Earlier items are more likely. */
  favour<T>(items: readonly T[]): T {
    return items[this.rank(items.length)]!;
  }

  /** By the Box-Muller transform. */
  normal(mean: number, deviation: number): number {
    const radius = Math.sqrt(-2 * Math.log(1 - this.fraction()));
    return mean + deviation * radius * Math.cos(2 * Math.PI * this.fraction());
  }

  several<T>(least: number, most: number, draw: () => T): T[] {
    const items: T[] = [];
    for (let left = this.between(least, most); left > 0; left--) items.push(draw());
    return items;
  }
}
