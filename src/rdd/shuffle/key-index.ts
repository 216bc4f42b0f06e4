import { listOfAnything } from "../memory/chunks";
import { canonicalKey, narrowed } from "./keys";
import { IntegerTable, ShortTextTable } from "./key-tables";

/** Numbers distinct keys from 0 in order of arrival, so that their values can live in plain arrays. */
export class KeyIndex<K> {
  readonly keys = listOfAnything<K>();
  private integers: IntegerTable | undefined;
  private texts: ShortTextTable | undefined;
  private readonly primitives = new Map<unknown, number>();
  private readonly composites = new Map<unknown, number>();

  /** A key that is new gets the next number, which was `keys.length`. */
  indexOf(key: K): number {
    const next = this.keys.length;
    const value = typeof key === "bigint" ? narrowed(key) : key;
    let index = -1;
    if (typeof value === "string") index = (this.texts ??= new ShortTextTable()).numberOf(value, next);
    else if (typeof value === "number" && (value | 0) === value)
      index = (this.integers ??= new IntegerTable()).numberOf(value | 0, next);
    if (index === next) this.keys.push(key);
    return index >= 0 ? index : this.indexOfOther(key);
  }

  /** A hint that the first `count` of these integers will be asked for next. */
  prefetch(keys: Int32Array, count: number): void {
    this.integers?.prefetch(keys, count);
  }

  private indexOfOther(key: K): number {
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
}

/** V8 makes a substring of 13 characters or more a view, which keeps the whole line alive. This is a view of a copy. */
function detached(text: string): string {
  return text.length >= 13 ? ` ${text}`.slice(1) : text;
}
