/**
 * Numbers things from 0 by their hashes: open addressing, at most half full. Its owner keeps the things and compares
 * them. A slot holds the hash too, so a search seldom looks at a wrong thing, and growing looks at none.
 */
export class HashIndex {
  size = 0;
  /** A slot is two numbers: a hash, and a thing's number plus 1, or 0 if it is empty. */
  private slots = new Int32Array(2 ** 7);

  get bytes(): number {
    return this.slots.byteLength;
  }

  /**
   * Reads the slots at which these searches will start. No read waits for another, so the processor fetches many at
   * once, which it cannot do between the branches of a search. The result only keeps the reads from being dropped.
   */
  prefetch(hashes: Int32Array): number {
    const { slots } = this;
    const shift = Math.clz32(slots.length) + 1;
    let bits = 0;
    for (let i = 0; i < hashes.length; i++) bits |= slots[hashes[i]! >>> shift]!;
    return bits;
  }

  /** The first slot that is empty or has the hash, whose high bits must be well mixed. */
  first(hash: number): number {
    return this.seek(hash, (hash >>> (Math.clz32(this.slots.length) + 1)) & ~1);
  }

  /** The next such slot after `at`. */
  next(hash: number, at: number): number {
    return this.seek(hash, (at + 2) & (this.slots.length - 1));
  }

  /** -1 if the slot is empty. */
  numberAt(at: number): number {
    return this.slots[at + 1]! - 1;
  }

  /** Fills an empty slot, and gives the new thing's number. The other slots may move. */
  add(hash: number, at: number): number {
    this.slots[at] = hash;
    this.slots[at + 1] = ++this.size;
    if (this.size * 4 > this.slots.length) this.grow();
    return this.size - 1;
  }

  private seek(hash: number, at: number): number {
    const { slots } = this;
    while (slots[at + 1] !== 0 && slots[at] !== hash) at = (at + 2) & (slots.length - 1);
    return at;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      const hash = old[from]!;
      let at = this.first(hash);
      while (slots[at + 1] !== 0) at = this.next(hash, at);
      slots[at] = hash;
      slots[at + 1] = old[from + 1]!;
    }
  }
}
