/** What actions fold records with: first on each partition, and then again on the driver. */
import { addTo, mergeInto, type PreciseSum, totalOf, zeroSum } from "../../columnar/precise-sum";
import { ShufflescopeError } from "../../runs/problem";
import { callSite } from "../call-site";
import { deserialize, serialize } from "../shipping/codec";
import { compareKeys } from "../shuffle/key-order";
import { KeyIndex } from "../shuffle/key-index";
import { briefly, narrowed } from "../shuffle/keys";

/** A zero value is copied for each use, so that functions may change it in place. */
export function copier<T>(zero: T): () => T {
  if (Object(zero) !== zero) return () => zero;
  // There is a copy for each key, and a list or an object of primitives needs no serializer.
  if (isFlatList(zero)) {
    const list = zero.slice();
    return () => list.slice() as T;
  }
  if (isFlatObject(zero)) {
    const fields = { ...zero };
    return () => ({ ...fields });
  }
  const bytes = serialize(zero);
  return () => copyOf(bytes) as T;
}

const isFlat = (value: object): boolean => Object.values(value).every((part) => Object(part) !== part);

function isFlatObject(value: unknown): value is object {
  return (
    Object(value) === value && Object.getPrototypeOf(value) === Object.prototype && isFlat(value as object)
  );
}

function isFlatList(value: unknown): value is unknown[] {
  if (!Array.isArray(value) || Object.getPrototypeOf(value) !== Array.prototype) return false;
  return isFlat(value) && Object.keys(value).length <= value.length;
}

/** As in a closure's variables, the holes of `new Array(3)` become undefined, and a symbol for a key is refused. */
export function serializeZero(zero: unknown): Uint8Array {
  if (isFlatObject(zero) && Object.getOwnPropertySymbols({ ...zero }).length > 0)
    throw new ShufflescopeError(
      "The zero value cannot travel between threads: it has a symbol for a key. Use a string.",
      callSite(),
    );
  return serialize(isFlatList(zero) ? Array.from(zero) : zero);
}

export function copyOf(bytes: Uint8Array): unknown {
  // Typed arrays come back as views of the bytes, so each copy needs bytes of its own.
  return deserialize(new Uint8Array(bytes));
}

export function foldAll<T, U>(records: Iterable<T>, start: U, f: (folded: U, record: T) => U): U {
  let folded = start;
  for (const record of records) folded = f(folded, record);
  return folded;
}

/** `zero` is from `serializeZero`. */
export function foldFromCopy<T, U>(
  records: Iterable<T>,
  zero: Uint8Array,
  f: (folded: U, record: T) => U,
): U {
  return foldAll(records, copyOf(zero) as U, f);
}

/** One result, or none for no records. */
export function reduceAll<T>(records: Iterable<T>, f: (a: T, b: T) => T): T[] {
  const reduced: T[] = [];
  for (const record of records) reduced[0] = reduced.length === 0 ? record : f(reduced[0] as T, record);
  return reduced;
}

/** The `count` records with the least keys, or the greatest if `sign` is -1, in order. Ties keep their order. */
export function leading<T>(
  records: Iterable<T>,
  count: number,
  sign: number,
  key: ((record: T) => unknown) | undefined,
): T[] {
  let best: { key: unknown; record: T }[] = [];
  const cut = (): void => void (best = best.sort((a, b) => sign * compareKeys(a.key, b.key)).slice(0, count));
  let bar: { key: unknown } | undefined;
  for (const record of records) {
    const own = key ? key(record) : record;
    if (bar && sign * compareKeys(own, bar.key) >= 0) continue;
    if (best.push({ key: own, record }) < 2 * count) continue;
    cut();
    bar = best.at(-1);
  }
  cut();
  return best.map(({ record }) => record);
}

/** Adds up `[value, count]` entries whose values are equal. */
export function tally<T>(entries: Iterable<readonly [T, number]>): [T, number][] {
  const index = new KeyIndex<T>();
  const counts: number[] = [];
  for (const [value, count] of entries) {
    const at = index.indexOf(value);
    counts[at] = (counts[at] ?? 0) + count;
  }
  return index.keys.map((value, at) => [value, counts[at]!]);
}

export function* once<T, U>(records: Iterable<T>, valueOf: (record: T) => U): Generator<[U, number]> {
  for (const record of records) yield [valueOf(record), 1];
}

export interface Summed {
  readonly sum: PreciseSum;
  count: number;
}

/** Text that looks like a number is refused: `+` would join it, and `Number` would make "" a zero. */
export function sumAll(records: Iterable<unknown>): Summed {
  const summed = { sum: zeroSum(), count: 0 };
  for (const given of records) {
    const record = narrowed(given);
    if (typeof record !== "number")
      throw new ShufflescopeError(`A sum or a mean needs numbers, and got ${briefly(record)}.`);
    addTo(summed.sum, record);
    summed.count++;
  }
  return summed;
}

export function mergeSums(parts: readonly Summed[]): { total: number; count: number } {
  const sum = zeroSum();
  for (const part of parts) mergeInto(sum, part.sum);
  return { total: totalOf(sum), count: parts.reduce((count, part) => count + part.count, 0) };
}
