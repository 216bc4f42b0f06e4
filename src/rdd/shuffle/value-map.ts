import { canonicalKey, narrowed, type Pair } from "./keys";

/** A Map in which `get([1, "a"])` finds the key `[1, "a"]`, whoever built it. */
class ValueMap<K, V> extends Map<K, V> {
  readonly #originals = new Map<string, K>();

  override get(key: K): V | undefined {
    return super.get(this.#original(key));
  }

  override has(key: K): boolean {
    return super.has(this.#original(key));
  }

  override set(key: K, value: V): this {
    const original = this.has(key) ? this.#original(key) : key;
    if (needsLookup(key)) this.#originals.set(canonicalKey(key), original);
    return super.set(original, value);
  }

  override delete(key: K): boolean {
    return super.delete(this.#original(key));
  }

  #original(key: K): K {
    return this.#originals.get(canonicalKey(key)) ?? (narrowed(key) as K);
  }
}

/** A map whose keys compare by value. For most primitives an ordinary Map does that. */
export function mapByValue<K, V>(pairs: readonly Pair<K, V>[]): Map<K, V> {
  const map = pairs.some(([key]) => needsLookup(key)) ? new ValueMap<K, V>() : new Map<K, V>();
  for (const [key, value] of pairs) map.set(key, value);
  return map;
}

export function isValueMap(value: object): boolean {
  return value instanceof ValueMap;
}

export function emptyValueMap(): Map<unknown, unknown> {
  return new ValueMap();
}

function needsLookup(key: unknown): boolean {
  return typeof key === "bigint" || Object(key) === key;
}
