import { listOfAnything } from "../memory/chunks";
import { canonicalKey, isInt32, narrowed } from "./keys";
import { IntegerTable, ShortTextTable, TripleTable } from "./key-tables";

/** Numbers distinct keys from 0 in order of arrival, so that their values can live in plain arrays. */
export class KeyIndex<K> {
  readonly keys = listOfAnything<K>();
  private integers: IntegerTable | undefined;
  private texts: ShortTextTable | undefined;
  private pairs: TripleTable | undefined;
  private triples: TripleTable | undefined;
  private readonly primitives = new Map<unknown, number>();
  private readonly composites = new Map<unknown, number>();

  /** A key that is new gets the next number, which was `keys.length`. */
  indexOf(key: K): number {
    const next = this.keys.length;
    const value = typeof key === "bigint" ? narrowed(key) : key;
    let index = -1;
    if (typeof value === "string") index = (this.texts ??= new ShortTextTable()).numberOf(value, next);
    else if (isInt32(value)) index = (this.integers ??= new IntegerTable()).numberOf(value | 0, next);
    else if (Array.isArray(value)) index = this.numberOfTuple(value, next);
    if (index === next) this.keys.push(key);
    return index >= 0 ? index : this.indexOfOther(key);
  }

  /** A hint that the first `count` of these integers will be asked for next. */
  prefetch(keys: Int32Array, count: number): void {
    this.integers?.prefetch(keys, count);
  }

  /** -1 unless it is two or three 32-bit integers, such as an edge or a cell of a matrix. */
  private numberOfTuple(tuple: readonly unknown[], next: number): number {
    const { length } = tuple;
    if (length !== 2 && length !== 3) return -1;
    const a = narrowed(tuple.at(0));
    const b = narrowed(tuple.at(1));
    const c = length === 3 ? narrowed(tuple.at(2)) : 0;
    if (!isInt32(a) || !isInt32(b) || !isInt32(c)) return -1;
    const table = length === 2 ? (this.pairs ??= new TripleTable()) : (this.triples ??= new TripleTable());
    return table.numberOfTriple(a | 0, b | 0, c | 0, next);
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
