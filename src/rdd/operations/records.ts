/** Steps that take one record, or one partition, at a time. */
import { computation, type Input } from "../lineage/computation";
import { Chunker, chunksOf, recordsOf } from "../memory/chunks";
import { asPair, type Pair } from "../shuffle/keys";
import { type Dataset, type Keeps, narrow } from "./dataset";
import { asIterable, checkFunction, checkUnary, settled } from "./user-functions";

export function map<T, U>(data: Dataset<T>, name: string, f: (record: T) => U, keeps?: Keeps): Dataset<U> {
  return narrow(data, name, computation(mapEach<T, U>, checkUnary(name, f)), { sizes: true, ...keeps });
}

export function* mapEach<T, U>({ chunks }: Input<T[]>, f: (record: T) => U): Generator<U[]> {
  const output = new Chunker<U>();
  for (const chunk of chunks) {
    for (let row = 0; row < chunk.length; row++)
      if (output.add(settled(f(chunk[row] as T)))) yield output.take();
    yield output.take();
  }
}

export function keyBy<T, K>(data: Dataset<T>, f: (record: T) => K): Dataset<[K, T]> {
  return narrow(data, "keyBy", computation(keyEach<T, K>, checkUnary("keyBy", f)), { sizes: true });
}

export function keyEach<T, K>(input: Input<T[]>, f: (record: T) => K): Iterable<[K, T][]> {
  return mapEach(input, (record): [K, T] => [settled(f(record)), record]);
}

/** How many arguments a function gets. A unary one must get no second, which a parameter with a default would take. */
type Arity = 1 | 2;

const SAME_KEYS: Keeps = { keys: true, order: true };

export function mapValues<K, V, U>(
  data: Dataset<Pair<K, V>>,
  f: (value: V, key: K) => U,
  arity: Arity,
): Dataset<[K, U]> {
  return narrow(data, "mapValues", computation(mapEachValue<K, V, U>, f as (value: V) => U, arity), {
    ...SAME_KEYS,
    sizes: true,
  });
}

export function mapEachValue<K, V, U>(
  input: Input<Pair<K, V>[]>,
  f: (value: V, key?: K) => U,
  arity: Arity,
): Iterable<[K, U][]> {
  return mapEach(input, (pair): [K, U] => {
    const key = asPair(pair).at(0) as K;
    const value = pair.at(1) as V;
    return [key, settled(arity === 1 ? f(value) : f(value, key))];
  });
}

export function filter<T>(data: Dataset<T>, f: (record: T) => unknown): Dataset<T> {
  return narrow(data, "filter", computation(keepEach<T>, checkUnary("filter", f)), SAME_KEYS);
}

export function* keepEach<T>({ chunks }: Input<T[]>, f: (record: T) => unknown): Generator<T[]> {
  for (const chunk of chunks) yield chunk.filter((record) => settled(f(record)));
}

export function flatMap<T, U>(
  data: Dataset<T>,
  name: string,
  f: (record: T) => Iterable<U>,
  keeps?: Keeps,
): Dataset<U> {
  return narrow(data, name, computation(expandEach<T, U>, checkUnary(name, f)), keeps);
}

export function* expandEach<T, U>({ chunks }: Input<T[]>, f: (record: T) => Iterable<U>): Generator<U[]> {
  const output = new Chunker<U>();
  for (const chunk of chunks) {
    for (let row = 0; row < chunk.length; row++) {
      const results = f(chunk[row] as T);
      // An array is read several times faster by index than by its iterator.
      if (Array.isArray(results)) {
        for (let i = 0; i < results.length; i++) if (output.add(results[i] as U)) yield output.take();
      } else {
        for (const result of asIterable(results)) if (output.add(result)) yield output.take();
      }
    }
    yield output.take();
  }
}

export function flatMapValues<K, V, U>(
  data: Dataset<Pair<K, V>>,
  f: (value: V) => Iterable<U>,
): Dataset<[K, U]> {
  return narrow(
    data,
    "flatMapValues",
    computation(expandEachValue<K, V, U>, checkUnary("flatMapValues", f)),
    SAME_KEYS,
  );
}

export function expandEachValue<K, V, U>(
  input: Input<Pair<K, V>[]>,
  f: (value: V) => Iterable<U>,
): Iterable<[K, U][]> {
  return expandEach(input, function* (pair): Generator<[K, U]> {
    for (const result of asIterable(f(asPair(pair)[1]))) yield [pair[0], result];
  });
}

export type PartitionFunction<T, U> = (records: IterableIterator<T>, index: number) => Iterable<U>;

export function mapPartitions<T, U>(
  data: Dataset<T>,
  name: string,
  f: PartitionFunction<T, U>,
  keeps?: Keeps,
  arity: Arity = 2,
): Dataset<U> {
  return narrow(data, name, computation(mapWhole<T, U>, checkFunction(name, f), arity), keeps);
}

export function* mapWhole<T, U>(
  { chunks, partition }: Input<T[]>,
  f: PartitionFunction<T, U>,
  arity: Arity,
): Generator<U[]> {
  const records = recordsOf(chunks);
  try {
    const args = arity === 1 ? [resumable(records)] : [resumable(records), partition];
    yield* chunksOf(asIterable(f(...(args as Parameters<typeof f>))));
  } finally {
    // The function may have stopped reading early, and a file upstream must still be closed.
    records.return(undefined);
  }
}

export function* passThrough<T>({ dependencies }: Input): Generator<T[]> {
  for (const chunks of dependencies) yield* chunks as Iterable<T[]>;
}

/** Like an array's iterator, and unlike a generator, it goes on after `const [header] = records` or a `break`. */
function resumable<T>(records: Iterator<T>): IterableIterator<T> {
  const iterator = Object.create(ITERATOR_PROTOTYPE) as IterableIterator<T>;
  iterator.next = () => records.next();
  return iterator;
}

/** Where newer versions of Node keep `map`, `filter` and the other iterator helpers. */
const ITERATOR_PROTOTYPE = Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object;
