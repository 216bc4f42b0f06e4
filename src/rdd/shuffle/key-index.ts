import { canonicalKey, narrowed } from "./keys";

/** V8 hashes a longer string faster than a loop here can. */
const SHORT_STRING = 24;
const FIRST_BITS = 3;

/** Numbers distinct keys from 0 in order of arrival, so that their values can live in plain arrays. */
export class KeyIndex<K> {
  readonly keys: K[] = [];
  /**
   * The commonest keys, 32-bit integers and short strings, are in an open-addressed table that is at most half full.
   * A slot is two words: an integer and its number plus one, or a string's hash and the complement of its number.
   */
  private slots = new Int32Array(2 << FIRST_BITS);
  private shift = 32 - FIRST_BITS;
  private readonly primitives = new Map<unknown, number>();
  private readonly composites = new Map<unknown, number>();

  /** A key that is new gets the next number, which was `keys.length`. */
  indexOf(key: K): number {
    if (typeof key === "string") return key.length <= SHORT_STRING ? this.ofString(key) : this.ofOther(key);
    const value = typeof key === "bigint" ? narrowed(key) : key;
    return typeof value === "number" && (value | 0) === value
      ? this.ofInteger(value | 0, key)
      : this.ofOther(key);
  }

  private ofInteger(value: number, key: K): number {
    const { slots } = this;
    for (let at = this.home(value); ; at = (at + 2) & (slots.length - 1)) {
      const entry = slots[at + 1]!;
      if (entry > 0 && slots[at] === value) return entry - 1;
      if (entry === 0) return this.insert(at, value, this.keys.length + 1, key);
    }
  }

  private ofString(key: K & string): number {
    const { slots, keys } = this;
    // FNV-1a. Java's hash, which places keys, is the same for too many short strings.
    let hash = 0x811c9dc5 | 0;
    for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ key.charCodeAt(i), 0x01000193);
    for (let at = this.home(hash); ; at = (at + 2) & (slots.length - 1)) {
      const entry = slots[at + 1]!;
      if (entry < 0 && slots[at] === hash && keys[~entry] === key) return ~entry;
      if (entry === 0) return this.insert(at, hash, ~keys.length, detached(key) as K);
    }
  }

  private ofOther(key: K): number {
    const isComposite = Object(key) === key;
    const indexes = isComposite ? this.composites : this.primitives;
    const identity = isComposite ? canonicalKey(key) : narrowed(key);
    let index = indexes.get(identity);
    if (index === undefined) {
      const kept = typeof key === "string" ? (detached(key) as K) : key;
      index = this.keys.push(kept) - 1;
      indexes.set(typeof key === "string" ? kept : identity, index);
    }
    return index;
  }

  private home(hash: number): number {
    return (Math.imul(hash, 0x9e3779b1) >>> this.shift) << 1;
  }

  private insert(at: number, hash: number, entry: number, key: K): number {
    this.slots[at] = hash;
    this.slots[at + 1] = entry;
    const count = this.keys.push(key);
    if (4 * count > this.slots.length) this.grow();
    return count - 1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    this.shift--;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let at = this.home(old[from]!);
      while (slots[at + 1] !== 0) at = (at + 2) & (slots.length - 1);
      slots[at] = old[from]!;
      slots[at + 1] = old[from + 1]!;
    }
  }
}

/** V8 makes a substring of 13 characters or more a view, which keeps the whole line alive. This is a view of a copy. */
function detached(text: string): string {
  return text.length >= 13 ? ` ${text}`.slice(1) : text;
}
