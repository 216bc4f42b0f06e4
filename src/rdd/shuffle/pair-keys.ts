/** The keys of a chunk of pairs, for the tally of a shuffle's heaviest keys. */
import { inspect } from "node:util";
import { type Keys, shortened } from "./key-tally";
import { asPair, hashKey, isSameKey, narrowed, type Pair } from "./keys";

/**
 * With `placesKeys` the hashes are those that a HashPartitioner goes by; otherwise a fraction is spared its slow one.
 * Undefined if a record has no key that can be hashed, which is for the partitioner to accept or refuse.
 */
export function keysOfPairs(pairs: readonly Pair<unknown, unknown>[], placesKeys: boolean): Keys | undefined {
  const hashes = new Int32Array(pairs.length);
  try {
    for (let row = 0; row < pairs.length; row++) {
      const key = asPair(pairs[row]!).at(0);
      hashes[row] = !placesKeys && typeof key === "number" ? key ^ ((key % 1) * 2 ** 31) : hashKey(key);
    }
  } catch {
    return undefined;
  }
  return {
    hashes,
    isSame: (row, other) => isSameKey(pairs[row]!.at(0), pairs[other]!.at(0)),
    textOf: (row) => textOf(narrowed(pairs[row]![0])),
  };
}

function textOf(key: unknown): string {
  if (typeof key === "string") return JSON.stringify(shortened(key));
  if (Array.isArray(key)) return shortened(`[${key.map((part) => textOf(narrowed(part))).join(", ")}]`);
  if (Object(key) !== key) return String(key);
  return shortened(inspect(key, { depth: 4, sorted: true, breakLength: Infinity, compact: true }));
}
