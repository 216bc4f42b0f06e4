import type { Input } from "./lineage/computation";
import { asPair, type Pair } from "./shuffle/pairs";

export function* mapValues<K, V, U>(
  { chunks }: Input<Pair<K, V>[]>,
  f: (value: V) => U,
): Generator<[K, U][]> {
  for (const chunk of chunks) yield chunk.map((pair) => [asPair(pair)[0], f(pair[1])]);
}
