/**
 * Open-addressed tables for the commonest keys. A slot holds the key itself beside its number, so a lookup touches
 * one line of the cache and nothing on the heap. The number is stored plus one, which leaves 0 for a free slot.
 * A table is at most half full.
 */

const FIRST_BITS = 2;
const GOLDEN = 0x9e3779b1 | 0;

abstract class SlotTable {
  protected slots: Int32Array;
  /** Leaves of a 32-bit hash the number of a slot. */
  protected shift = 32 - FIRST_BITS;
  private count = 0;

  constructor(private readonly slotWords: number) {
    this.slots = new Int32Array(slotWords << FIRST_BITS);
  }

  /** Enters the key whose slot starts at `at` of the slots that were outgrown. */
  protected abstract reenter(old: Int32Array, at: number): void;

  protected noteFilled(): void {
    if (2 * this.slotWords * ++this.count > this.slots.length) this.grow();
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    this.shift--;
    this.count = 0;
    for (let at = 0; at < old.length; at += this.slotWords) if (old[at] !== 0) this.reenter(old, at);
  }
}

/** A slot is two words: the number, and a 32-bit integer. */
export class IntegerTable extends SlotTable {
  /** Only so that the reads of `prefetch` are not optimized away. */
  protected fetched = 0;

  constructor() {
    super(2);
  }

  /** A new key gets the number `next`. */
  numberOf(key: number, next: number): number {
    const { slots } = this;
    let at = (Math.imul(key, GOLDEN) >>> this.shift) << 1;
    for (; slots[at] !== 0; at = (at + 2) & (slots.length - 1))
      if (slots[at + 1] === key) return slots[at]! - 1;
    slots[at] = next + 1;
    slots[at + 1] = key;
    this.noteFilled();
    return next;
  }

  /** Reads the slots of some keys in a loop that waits for none of them, so that their misses in the cache overlap. */
  prefetch(keys: Int32Array, count: number): void {
    const { slots, shift } = this;
    let fetched = 0;
    for (let i = 0; i < count; i++) fetched |= slots[(Math.imul(keys[i]!, GOLDEN) >>> shift) << 1]!;
    this.fetched = fetched;
  }

  protected reenter(old: Int32Array, at: number): void {
    this.numberOf(old[at + 1]!, old[at]! - 1);
  }
}

/** A slot is four words: the number, and three 32-bit integers. */
export class TripleTable extends SlotTable {
  constructor() {
    super(4);
  }

  /** A new key gets the number `next`. */
  numberOfTriple(a: number, b: number, c: number, next: number): number {
    const { slots } = this;
    const mixed = Math.imul(a, GOLDEN) ^ Math.imul(b, 0x85ebca6b) ^ Math.imul(c, 0xc2b2ae35);
    let at = (Math.imul(mixed ^ (mixed >>> 15), GOLDEN) >>> this.shift) << 2;
    for (; slots[at] !== 0; at = (at + 4) & (slots.length - 1))
      if (slots[at + 1] === a && slots[at + 2] === b && slots[at + 3] === c) return slots[at]! - 1;
    slots[at] = next + 1;
    slots[at + 1] = a;
    slots[at + 2] = b;
    slots[at + 3] = c;
    this.noteFilled();
    return next;
  }

  protected reenter(old: Int32Array, at: number): void {
    this.numberOfTriple(old[at + 1]!, old[at + 2]!, old[at + 3]!, old[at]! - 1);
  }
}

const LONGEST_TEXT = 11;

/** The three words hold a string's Latin-1 characters and its length. */
export class ShortTextTable extends TripleTable {
  /** A new key gets the number `next`. One that fits in no slot gives -1. */
  numberOf(key: string, next: number): number {
    const { length } = key;
    if (length > LONGEST_TEXT) return -1;
    let a = length;
    let b = 0;
    let c = 0;
    let allBits = 0;
    for (let i = 0; i < length; i++) {
      const code = key.charCodeAt(i);
      allBits |= code;
      c = (c << 8) | (b >>> 24);
      b = (b << 8) | (a >>> 24);
      a = (a << 8) | code;
    }
    return allBits > 0xff ? -1 : this.numberOfTriple(a, b, c, next);
  }
}
