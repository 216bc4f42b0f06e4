/** Keys compare by value: `[1, "a"]` built twice is one key, while `1` and `"1"` are two. `1n` is `1`. */
import { inspect } from "node:util";
import { ShufflescopeError } from "../../runs/problem";

/**
 * Loops that meet the pairs of every job read them with `at`. Given an index, V8 would first convert each pair of two
 * numbers to the kind of array that the others are, which takes longer than all else that is done with it.
 */
export type Pair<K, V> = readonly [key: K, value: V];

/** Scripts need not be typed, and a string would pass for a pair of its first two letters. */
export function asPair<K, V>(record: Pair<K, V>): Pair<K, V> {
  if (Array.isArray(record) && (record as unknown[]).length === 2) return record;
  throw new ShufflescopeError(`An operation by key needs [key, value] records, and got ${briefly(record)}.`);
}

export function briefly(value: unknown): string {
  return inspect(value, { depth: 1, maxArrayLength: 5, maxStringLength: 40, breakLength: Infinity });
}

/** A column is INT or BIGINT as its largest value happens to be, and that must not decide whether its keys match. */
export function narrowed<T>(key: T): T | number {
  return typeof key === "bigint" && Number.isSafeInteger(Number(key)) ? Number(key) : key;
}

export function isInt32(value: unknown): value is number {
  return typeof value === "number" && (value | 0) === value;
}

/** A text that two keys share exactly when they are equal. The order of an object's fields does not count. */
export function canonicalKey(key: unknown): string {
  switch (typeof key) {
    case "string":
      return `${key.length}"${key}`;
    case "bigint":
      return String(narrowed(key));
    case "function":
    case "symbol":
      throw new ShufflescopeError(`A ${typeof key} cannot be a key: it has no value to compare.`);
    case "object":
      return key === null ? "null" : canonicalObject(key);
    default:
      return String(key);
  }
}

function canonicalObject(key: object): string {
  if (Array.isArray(key)) {
    let text = "[";
    for (const element of key) text += `${canonicalKey(element)},`;
    return `${text}]`;
  }
  if (key instanceof Date) return `@${key.getTime()}`;
  if (key instanceof RegExp) return `/${canonicalKey(String(key))}`;
  if (key instanceof Set || key instanceof Map) return `<${Array.from(key, canonicalKey).sort().join()}>`;
  const type = (Object.getPrototypeOf(key) as object | null)?.constructor ?? Object;
  return `${type === Object ? "" : type.name}{${Object.entries(key).map(canonicalKey).sort().join()}}`;
}

/** Java's `hashCode` for 32-bit integers and strings, so that such keys fall where Spark puts them. */
export function hashKey(key: unknown): number {
  if (isInt32(key)) return key | 0;
  if (typeof key === "bigint" && typeof narrowed(key) === "number") return hashKey(Number(key));
  if (key === null || key === undefined) return 0;
  const text = typeof key === "string" ? key : canonicalKey(key);
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}

/** As `KeyIndex` has it, to which a bigint beyond the safe integers is no number, though their texts may be equal. */
export function isSameKey(a: unknown, b: unknown): boolean {
  return a === b || (typeof narrowed(a) === typeof narrowed(b) && haveSameText(a, b));
}

function haveSameText(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((part, i) => haveSameText(part, b[i]));
  return canonicalKey(a) === canonicalKey(b);
}
