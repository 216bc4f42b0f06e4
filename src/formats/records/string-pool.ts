const SLOTS = 1024;
const LONGEST = 32;

/**
 * A direct-mapped cache of a column's short ASCII strings. A category that repeats is decoded once and shared,
 * and a column of distinct values pays only for the hash.
 */
export class StringPool {
  private readonly slots = new Array<string>(SLOTS).fill("");

  /** `isPlain` tells text that means just what it says. No other is pooled. */
  constructor(private readonly isPlain: (text: string) => boolean = () => true) {}

  /** The text of the units, or nothing if it is not of the kind that is pooled. */
  get(units: Buffer, start: number, end: number): string | undefined {
    const length = end - start;
    if (length > LONGEST || length === 0) return undefined;
    let hash = 0;
    let bits = 0;
    for (let at = start; at < end; at++) {
      hash = (Math.imul(hash, 31) + units[at]!) | 0;
      bits |= units[at]!;
    }
    if (bits >= 0x80) return undefined;

    const slot = (hash ^ (hash >>> 15)) & (SLOTS - 1);
    const known = this.slots[slot]!;
    let same = 0;
    if (known.length === length)
      while (same < length && known.charCodeAt(same) === units[start + same]) same++;
    if (same === length) return known;
    const text = units.toString("latin1", start, end);
    return this.isPlain(text) ? (this.slots[slot] = text) : undefined;
  }
}
